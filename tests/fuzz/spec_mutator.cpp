// Changing bytes at random rarely leaves valid JSON, so most changes are made to the tree.
// Names and options come from the catalogue, so a new method is fuzzed without a change here.

#include <algorithm>
#include <random>

#include "support.hpp"

using namespace descent::fuzz;

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* bytes, std::size_t size, std::size_t room);

namespace {

class SpecMutator {
 public:
  explicit SpecMutator(unsigned seed) : random_(seed) {}

  void mutate(Json& spec) {
    static const Json catalogue = ask("catalogue", Json::object());
    switch (below(12)) {
      case 0:
      case 1:
        return rename(member(spec, "method"), catalogue["methods"]);
      case 2:
      case 3:
        return setOption(member(spec, "method"), catalogue["methods"]);
      case 4:
        return rename(member(member(spec, "method"), "step"), catalogue["steps"]);
      case 5:
        return setOption(member(member(spec, "method"), "step"), catalogue["steps"]);
      case 6:
        return setOption(member(spec, "problem"), catalogue["problems"]);
      case 7: {
        const char* section = below(2) == 0 ? "stop" : "derivatives";
        return setOneOf(member(spec, section), catalogue[section]);
      }
      default:
        return disturb(spec);
    }
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  const Json& anyOf(const Json& list) { return list[below(list.size())]; }

  static Json& member(Json& object, const char* key) {
    if (!object[key].is_object()) object[key] = Json::object();
    return object[key];
  }

  Json awkwardNumber() {
    static const Json numbers = Json::parse(R"([0, -0.0, 1, -1, 2, 3, 7, 0.5, 0.9999999999999999,
      100, 1000, 1e5, 2147483647, 2147483648, 1e19, 1e-16, 1e-160, 5e-324, 1e100, 1e154, -1e154,
      1.7976931348623157e308, -1.7976931348623157e308])");
    return anyOf(numbers);
  }

  Json awkwardValue() {
    static const Json others = Json::parse(R"([null, true, "", "é", [], [[]], [0], [[1]], {}])");
    return below(5) == 0 ? anyOf(others) : awkwardNumber();
  }

  void rename(Json& object, const Json& entries) { object = {{"name", anyOf(entries)["name"]}}; }

  void setOption(Json& object, const Json& entries) {
    const auto entry = std::find_if(entries.begin(), entries.end(), [&](const Json& each) {
      return object.value(each.value("key", "name"), Json()) == each["name"];
    });
    if (entry != entries.end()) setOneOf(object, entry->value("options", Json::array()));
  }

  void setOneOf(Json& object, const Json& options) {
    if (options.empty()) return;
    const Json& option = anyOf(options);
    Json& value = object[option["name"].get<std::string>()];
    if (option["type"] == "boolean") {
      value = below(2) == 0;
    } else if (option["type"] == "choice") {
      value = anyOf(option["choices"]);
    } else if (option["type"] == "data") {
      value = {awkwardNumber(), awkwardNumber()};
    } else {
      value = awkwardNumber();
    }
  }

  /// Removes, repeats or replaces something below `value`.
  void disturb(Json& value) {
    if (!value.is_structured() || value.empty()) {
      value = awkwardValue();
      return;
    }
    const auto child = std::next(value.begin(), static_cast<std::ptrdiff_t>(below(value.size())));
    const std::size_t change = below(16);
    if (change == 0) {
      value.erase(child);
    } else if (change == 1 && value.is_array()) {
      value.push_back(Json(*child));
    } else if (change == 2 && value.is_array()) {
      *child = Json(value.front());
    } else {
      disturb(*child);
    }
  }

  std::minstd_rand random_;
};

}  // namespace

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* bytes, std::size_t size,
                                               std::size_t room, unsigned seed) {
  Json spec = Json::parse(bytes, bytes + size, nullptr, false);
  if (!spec.is_object() || seed % 8 == 0) return LLVMFuzzerMutate(bytes, size, room);

  SpecMutator(seed).mutate(spec);
  const std::string text = spec.dump();
  if (text.size() > room) return size;
  std::copy(text.begin(), text.end(), bytes);
  return text.size();
}
