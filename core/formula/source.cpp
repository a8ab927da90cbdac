#include "formula/source.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace descent::formula {
namespace {

constexpr char32_t replacementCharacter = 0xFFFD;

constexpr std::u32string_view greekLetters = U"αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΣΦΨΩ";
constexpr std::array<std::string_view, greekLetters.size()> greekNames = {
    "alpha", "beta",  "gamma",   "delta", "epsilon", "zeta", "eta",   "theta",
    "iota",  "kappa", "lambda",  "mu",    "nu",      "xi",   "pi",    "rho",
    "sigma", "tau",   "upsilon", "phi",   "chi",     "psi",  "omega", "Gamma",
    "Delta", "Theta", "Lambda",  "Xi",    "Sigma",   "Phi",  "Psi",   "Omega"};

/// Each character of `fancy` stands for the one at the same place in `plainForms`.
constexpr std::u32string_view fancy = U"−–—‐‑×∗÷⁄∕∣ˆℯⅇℎµϵϕ≔’′⋅∙•∥〈〉";
constexpr std::u32string_view plainForms = U"-----**///|^eehμεφ=''···‖⟨⟩";
static_assert(fancy.size() == plainForms.size());

bool isBlank(char32_t c) {
  return (c >= '\t' && c <= '\r' && c != '\n') || c == 0xA0 || (c >= 0x2000 && c <= 0x200F) ||
         (c >= 0x2028 && c <= 0x202F) || (c >= 0x205F && c <= 0x2063) || c == 0x3000 || c == 0xFEFF;
}

}  // namespace

Error::Error(Span place, std::string_view fault, std::string_view fix)
    : std::runtime_error(std::string(fault) + " at character " + std::to_string(place.start + 1) +
                         ". " + std::string(fix)),
      span(place) {}

Source::Source(std::string_view utf8) {
  for (std::size_t i = 0; i < utf8.size() && size() <= mostCharacters;) {
    const auto lead = static_cast<unsigned char>(utf8[i++]);
    int missing = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : lead >= 0xC0 ? 1 : 0;
    char32_t c = missing == 0 ? lead : lead & (0x3F >> missing);
    for (; missing > 0 && i < utf8.size() && (utf8[i] & 0xC0) == 0x80; --missing) {
      c = c << 6 | (utf8[i++] & 0x3F);
    }
    const bool broken = missing > 0 || (lead & 0xC0) == 0x80 || c == 0 || c > 0x10FFFF ||
                        (c >= 0xD800 && c < 0xE000);
    characters_ += broken ? replacementCharacter : c;
  }
}

char32_t Source::plain(int place) const {
  if (place >= size()) return 0;
  const char32_t c = characters_[place];
  if (isBlank(c)) return ' ';
  if (c < 0x80) return c;
  if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFEE0;  // full-width ASCII
  if (c >= 0x1D400 && c <= 0x1D6A3) {                 // bold, italic and other maths alphabets
    const char32_t letter = (c - 0x1D400) % 52;
    return letter < 26 ? 'A' + letter : 'a' + letter - 26;
  }
  if (c >= 0x1D6FC && c <= 0x1D714) return U'α' + (c - 0x1D6FC);  // italic Greek
  const std::size_t found = fancy.find(c);
  return found == std::u32string_view::npos ? c : plainForms[found];
}

std::string Source::text(Span span) const {
  std::string typed;
  for (int i = span.start; i < std::min(span.end, size()); ++i) appendUtf8(typed, characters_[i]);
  return typed;
}

std::string Source::quoted(Span span) const {
  return inQuotes(text(span));
}

int Source::utf16Offset(int place) const {
  const auto end = characters_.begin() + std::min(place, size());
  return static_cast<int>(
      end - characters_.begin() +
      std::count_if(characters_.begin(), end, [](char32_t c) { return c > 0xFFFF; }));
}

void appendUtf8(std::string& text, char32_t character) {
  const int following = character < 0x80 ? 0 : character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  constexpr std::array<char32_t, 4> leads = {0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(leads.at(following) | character >> (6 * following));
  for (int i = following - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (character >> (6 * i) & 0x3F));
  }
}

std::string_view greekName(char32_t character) {
  const std::size_t found = greekLetters.find(character);
  return found == std::u32string_view::npos ? "" : greekNames.at(found);
}

bool isGreekName(std::string_view name) {
  return std::find(greekNames.begin(), greekNames.end(), name) != greekNames.end();
}

}  // namespace descent::formula
