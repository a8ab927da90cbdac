#include <descent/descent.hpp>
#include <iostream>
#include <string_view>

namespace {

constexpr std::string_view usage =
    "usage: descent-run [--events] < spec.json\n"
    "Reads a spec on standard input and prints the result as JSON.\n"
    "  --events  print each event as a line of JSON instead; the last line is the result\n";

void printEvents(const nlohmann::json& spec) {
  descent::Run run(spec);
  long long iteration = 0;
  while (const auto event = run.step()) {
    std::cout << *event << '\n';
    iteration = event->at("iteration");
  }
  nlohmann::json result = run.result();
  result.update({{"kind", "result"}, {"iteration", iteration}});
  std::cout << result << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  bool events = false;
  for (int i = 1; i < argc; ++i) {
    const std::string_view argument = argv[i];
    if (argument == "--help" || argument == "-h") {
      std::cout << usage;
      return 0;
    }
    if (argument != "--events") {
      std::cerr << "descent-run: unknown argument " << argument << '\n' << usage;
      return 2;
    }
    events = true;
  }

  try {
    const nlohmann::json spec = nlohmann::json::parse(std::cin);
    if (events) {
      printEvents(spec);
    } else {
      std::cout << descent::solve(spec) << '\n';
    }
    return 0;
  } catch (const nlohmann::json::exception& error) {
    std::cerr << "descent-run: the spec is not valid JSON: " << error.what() << '\n';
  } catch (const std::exception& error) {
    std::cerr << "descent-run: " << error.what() << '\n';
  }
  return 1;
}
