#pragma once

#include <optional>
#include <string>
#include <vector>

namespace tka::command {

/// While it lives, the standard streams carry UTF-8 bytes unchanged, and a write that cannot be
/// made fails instead of ending the process.
class StandardStreams {
 public:
  StandardStreams();
  ~StandardStreams();  // NOLINT(performance-trivially-destructible): it has work on Windows
  StandardStreams(const StandardStreams&) = delete;
  StandardStreams& operator=(const StandardStreams&) = delete;

 private:
  [[maybe_unused]] unsigned previous_code_page_ = 0;
};

/// The width of the terminal behind a descriptor, if there is one that knows escape sequences.
std::optional<unsigned> terminal_width(int descriptor);

/// Those of `main`, in UTF-8. Windows gives `main` only what fits the user's code page.
std::vector<std::string> utf8_arguments(int argc, const char* const* argv);

}  // namespace tka::command
