#include "descent/descent.hpp"

#include "api/json_writer.hpp"
#include "catalogue/queries.hpp"
#include "catalogue/solver.hpp"

namespace descent {

Run::Run(const nlohmann::json& spec) : solver_(std::make_unique<Solver>(Field(spec))) {}
Run::Run(const nlohmann::json& spec, const detail::Callbacks& callbacks)
    : solver_(std::make_unique<Solver>(Field(spec), callbacks)) {}
Run::Run(Run&& other) noexcept = default;
Run& Run::operator=(Run&& other) noexcept = default;
Run::~Run() = default;

std::optional<nlohmann::json> Run::step() {
  if (!solver_->step()) return std::nullopt;
  return JsonWriter::capture([this](Writer& out) { solver_->writeEvent(out); });
}

void Run::finish() {
  solver_->finish();
}

nlohmann::json Run::result() const {
  return JsonWriter::capture([this](Writer& out) { solver_->writeResult(out); });
}

nlohmann::json solve(const nlohmann::json& spec) {
  Solver solver{Field(spec)};
  solver.finish();
  return JsonWriter::capture([&solver](Writer& out) { solver.writeResult(out); });
}

nlohmann::json evaluate(const nlohmann::json& problem, const std::vector<double>& x) {
  const nlohmann::json request = {{"problem", problem}, {"x", x}};
  return JsonWriter::capture([&request](Writer& out) { answer("evaluate", Field(request), out); });
}

}  // namespace descent
