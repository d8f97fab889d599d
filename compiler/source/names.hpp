#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>

namespace tkac {

inline std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

/// As a string of the language, which is also one of DOT.
inline std::string in_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

/// Hands out distinct names.
class NamePool {
 public:
  /// `wanted` if it is free, else `wanted_2`, `wanted_3` and so on.
  std::string claim(const std::string& wanted) {
    std::string name = wanted;
    while (!taken_.insert(name).second)
      name = wanted + '_' + std::to_string(++clashes_[wanted] + 1);
    return name;
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, int> clashes_;
};

}  // namespace tkac
