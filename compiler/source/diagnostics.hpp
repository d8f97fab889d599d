#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "source/source_file.hpp"

namespace tkac {

/// How deep formulas, patterns, calls and imports may nest. It bounds every recursion.
inline constexpr int max_nesting = 1000;

/// `file:line:column: severity: message`, then the excerpt. No final newline.
std::string render(Span span, std::string_view severity, std::string_view message);

/// Throws the tka::LimitError for passing `max_nesting`.
[[noreturn]] void report_nesting(Span span);

/// Collects the errors of a run, so that the user sees several at once.
class Diagnostics {
 public:
  /// Gives up, as `throw_if_failed`, once there are too many to be of use.
  void error(Span span, std::string_view message);
  /// Adds to the last error.
  void note(Span span, std::string_view message);
  void warning(Span span, std::string_view message);

  /// Throws a tka::InputError with every error so far, if there is one.
  void throw_if_failed() const;
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  std::string errors_;
  std::size_t error_count_ = 0;
  std::vector<std::string> warnings_;
};

/// "; did you mean 'x'?" for the candidate that `name` most likely misspells, else nothing.
std::string suggestion(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace tkac
