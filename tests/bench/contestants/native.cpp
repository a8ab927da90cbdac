// Our native build, through the C++ interface.

#include <chrono>
#include <ctime>
#include <descent/descent.hpp>
#include <filesystem>
#include <fstream>
#include <iostream>

namespace {

using Json = nlohmann::json;

/// A binary value stands for an array of doubles.
Json readDoubles(const std::filesystem::path& file) {
  std::vector<std::uint8_t> bytes(std::filesystem::file_size(file));
  std::ifstream(file, std::ios::binary)
      .read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
  return Json::binary(std::move(bytes));
}

Json specOf(const Json& job) {
  Json spec = job["spec"];
  if (!job.contains("data")) return spec;
  const Json& data = job["data"];
  const std::filesystem::path folder = data["folder"].get<std::string>();
  spec["problem"]["X"] = {{"rows", data["rows"]}, {"columns", data["columns"]}};
  spec["problem"]["X"]["values"] = readDoubles(folder / "X");
  spec["problem"]["y"] = readDoubles(folder / "y");
  return spec;
}

}  // namespace

int main() {
  using Clock = std::chrono::steady_clock;
  std::cout << std::endl;
  for (std::string line; std::getline(std::cin, line);) {
    const Json spec = specOf(Json::parse(line));
    const std::clock_t used = std::clock();
    const Clock::time_point began = Clock::now();
    const Json answer = descent::solve(spec);
    const std::chrono::duration<double, std::milli> wall = Clock::now() - began;
    const double cpu = 1000 * static_cast<double>(std::clock() - used) / CLOCKS_PER_SEC;
    std::cout << Json{{"wall", wall.count()}, {"cpu", cpu}, {"answer", answer}} << std::endl;
  }
}
