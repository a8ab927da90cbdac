// Any JSON is either a spec whose run can be stepped, or gets a readable refusal.

#include <descent/descent.hpp>

#include "support.hpp"

using namespace descent::fuzz;

namespace {

constexpr int mostEvents = 60;

void checkRun(descent::Run& run) {
  int events = 0;
  while (events < mostEvents && run.step()) ++events;
  require(events > 0, "a run opens on its start");

  const Json result = run.result();
  requireReadable(result["message"]);
  require((result["status"] == "running") == (events == mostEvents),
          "a run is running until its end");
  require(result["status"] != "converged" || std::isfinite(result["f"].get<double>()),
          "a converged run has a finite value");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const Json spec = Json::parse(bytes, bytes + size, nullptr, false);
  if (spec.is_discarded()) return -1;

  std::optional<descent::Run> run;
  try {
    run.emplace(spec);
  } catch (const descent::SpecError& refusal) {
    requireReadable(refusal.what());
    return 0;
  }
  checkRun(*run);
  return 0;
}
