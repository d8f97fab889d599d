#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>

namespace tka::command {

/// Where a command prints: results to one stream, and messages to another.
struct Console {
  struct Stream {
    std::ostream& text;
    std::size_t width = 0;  ///< 0 unless this is a terminal
    bool colour = false;
  };

  std::string program;
  Stream results;
  Stream messages;

  /// Throws Error if the text does not arrive.
  void print(std::string_view text) const;

  void note(std::string_view message) const;
  void warn(std::string_view message) const;
  void fail(std::string_view message) const;
};

/// `text` with its control characters spelled out, so that it cannot command a terminal.
/// Those in `keep` stay.
std::string terminal_safe(std::string_view text, std::string_view keep = {});

}  // namespace tka::command
