#include "emit/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "tka/error.hpp"

namespace tkac {
namespace {

constexpr std::string_view keywords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t"
    " char32_t class co_await co_return co_yield compl concept const const_cast consteval constexpr"
    " constinit continue contract_assert decltype default delete do double dynamic_cast else enum"
    " explicit export extern false float for friend goto if import inline int long module mutable"
    " namespace new noexcept not not_eq nullptr operator or or_eq private protected public register"
    " reinterpret_cast requires return short signed sizeof static static_assert static_cast struct"
    " switch template this thread_local throw true try typedef typeid typename typeof union "
    "unsigned"
    " using virtual void volatile wchar_t while xor xor_eq ";

// Macros without arguments, of the C library, the compilers and common system headers. Rarer ones
// are set aside by the generated files themselves.
constexpr std::string_view macros =
    " errno stdin stdout stderr linux unix i386 defined math_errhandling sched_priority complex I"
    " NULL EOF BUFSIZ NAN INFINITY HUGE_VAL EDOM ERANGE EILSEQ EIO ETIME EXIT_SUCCESS EXIT_FAILURE"
    " INT_MAX INT_MIN RAND_MAX SIZE_MAX PATH_MAX NAME_MAX M_PI NDEBUG DEBUG TRUE FALSE ERROR IN "
    "OUT ";

// The global names of the C library that a file could well be called.
constexpr std::string_view globals =
    " main std tka posix abort abs access acct advance alarm alloca atexit basename bind brk ceil "
    "cbrt"
    " clock clone close connect cos daemon div dup erf exit exp fabs finite floor fork free gamma "
    "index"
    " kill labs link listen log log2 log10 malloc nan nice open pause pipe poll pow printf puts "
    "raise"
    " rand random read remainder remove rename revoke rewind rindex round select send signal sin "
    "sleep"
    " socket sqrt stat step sync syscall system tan tee time times timezone daylight tm trunc "
    "truncate"
    " uint ulong unlink ushort wait write j0 j1 jn y0 y1 yn FILE size_t ";

bool is_among(std::string_view list, std::string_view name) {
  return list.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }
bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Leading and doubled underscores are reserved, so there are none.
std::string respelt(std::string_view name) {
  std::string result;
  bool gap = false;
  for (const char c : name) {
    if (!is_ascii_letter(c) && !is_ascii_digit(c)) {
      gap = !result.empty();
      continue;
    }
    if (std::exchange(gap, false)) result += '_';
    result += c;
  }
  if (gap && name.back() == '_') result += '_';
  return result.empty() || is_ascii_digit(result[0]) ? "n" + result : result;
}

}  // namespace

std::string Names::identifier_for(std::string_view name) {
  std::string identifier = respelt(name);
  const std::string stem = identifier.ends_with('_') ? identifier : identifier + '_';
  if (is_among(keywords, identifier) || is_among(macros, identifier) ||
      taken_.contains(identifier)) {
    identifier = stem;
  }
  for (int number = 2; !taken_.insert(identifier).second; ++number)
    identifier = stem + std::to_string(number);
  return identifier;
}

std::string namespace_for(std::string_view asked, std::string_view stem) {
  const auto safe_at_top = [](std::string_view name) {
    const std::string identifier = Names().identifier_for(name);
    return is_among(globals, identifier) ? identifier + '_' : identifier;
  };
  if (asked.empty()) return safe_at_top(stem);
  for (std::size_t begin = 0; begin <= asked.size();) {
    const std::size_t end = std::min(asked.find("::", begin), asked.size());
    const std::string_view part = asked.substr(begin, end - begin);
    const std::string safe = begin == 0 ? safe_at_top(part) : Names().identifier_for(part);
    if (safe != part) {
      throw tka::InputError(
          fmt::format("{} cannot be a namespace in C++, as {} is no free name; try {}",
                      cpp_literal(asked), cpp_literal(part), cpp_literal(safe)));
    }
    begin = end + 2;
  }
  return std::string(asked);
}

std::string relation_literal(tka::Relation relation) {
  constexpr std::array names{"less", "at_most", "equal", "unequal", "at_least", "greater"};
  return fmt::format("Relation::{}", names.at(static_cast<std::size_t>(relation)));
}

std::string view_literal(std::string_view text) {
  if (text.find('\0') == std::string_view::npos) return cpp_literal(text);
  return fmt::format("{{{}, {}}}", cpp_literal(text), text.size());
}

std::string cpp_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    const char before = literal.back();
    const bool makes_a_mark =
        (c == '?' && before == '?') || (c == '/' && before == '*') || (c == '*' && before == '/');
    if (c == '"' || c == '\\') {
      literal += {'\\', c};
    } else if (c < ' ' || c > '~' || makes_a_mark) {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(c));
    } else {
      literal += c;
    }
  }
  return literal + '"';
}

}  // namespace tkac
