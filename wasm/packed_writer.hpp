#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "base/writer.hpp"

namespace descent {

/// Writes values into one array of doubles, which crosses to JavaScript in a single call and,
/// unlike JSON, keeps NaN and infinity. web/src/engine/unpack.ts reads it.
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
    const auto [entry, isNew] = symbols_.try_emplace(std::string(value), symbols_.size());
    if (isNew) {
      putBytes(Tag::newSymbol, value);
    } else {
      put(Tag::symbol, entry->second);
    }
  }

  const std::vector<double>& packed() const { return packed_; }
  /// Starts a new batch. The symbols keep their numbers.
  void clear() { packed_.clear(); }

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
  std::unordered_map<std::string, std::size_t> symbols_;
};

}  // namespace descent
