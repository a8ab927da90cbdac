#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "base/writer.hpp"

namespace descent {

/// Writes values into one array of doubles, which crosses to JavaScript in a single call and,
/// unlike JSON, keeps NaN and infinity. web/src/engine/wasm/unpack.ts reads it.
class PackedWriter final : public Writer {
 public:
  void beginObject() override { put(Tag::object); }
  void beginArray() override { put(Tag::array); }
  void end() override { put(Tag::end); }
  void key(std::string_view name) override { symbol(name); }
  void boolean(bool value) override { put(value ? Tag::yes : Tag::no); }

  void number(double value) override {
    put(Tag::number);
    packed_.push_back(value);
  }

  void numbers(std::span<const double> values) override {
    put(Tag::numbers, values.size());
    packed_.insert(packed_.end(), values.begin(), values.end());
  }

  void text(std::string_view value) override { putBytes(Tag::text, value); }

  /// Spelled out the first time and numbered after that.
  void symbol(std::string_view value) override {
    // Nearly all are literals, so the number last seen at an address is nearly always right.
    std::size_t& number =
        guesses_[reinterpret_cast<std::uintptr_t>(value.data()) % guesses_.size()];
    if (number >= symbols_.size() || symbols_[number] != value) {
      number = std::find(symbols_.begin(), symbols_.end(), value) - symbols_.begin();
    }
    if (number < symbols_.size()) return put(Tag::symbol, number);
    symbols_.emplace_back(value);
    putBytes(Tag::newSymbol, value);
  }

  const std::vector<double>& packed() const { return packed_; }
  /// Starts a new batch. The symbols keep their numbers.
  void clear() { packed_.clear(); }
  void reserve(std::size_t count) { packed_.reserve(count); }

  struct Place {
    std::size_t packed;
    std::size_t symbols;
  };
  Place place() const { return {packed_.size(), symbols_.size()}; }
  /// Takes back all that was written since.
  void rewind(Place place) {
    packed_.resize(place.packed);
    symbols_.resize(place.symbols);
  }

 private:
  enum class Tag { object, array, end, yes, no, number, numbers, text, newSymbol, symbol };

  void put(Tag tag) { packed_.push_back(static_cast<double>(tag)); }

  void put(Tag tag, std::size_t count) {
    put(tag);
    packed_.push_back(static_cast<double>(count));
  }

  void putBytes(Tag tag, std::string_view bytes) {
    put(tag, bytes.size());
    for (const char byte : bytes) packed_.push_back(static_cast<unsigned char>(byte));
  }

  std::vector<double> packed_;
  std::vector<std::string> symbols_;
  std::array<std::size_t, 251> guesses_{};
};

}  // namespace descent
