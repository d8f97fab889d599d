#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "command/console.hpp"

namespace CLI {
class App;
}

namespace tka::command {

/// As `main` gets them: the first is the name of the command.
using Arguments = std::span<const char* const>;

/// The flags of one command. It keeps CLI11, whose header is slow to compile, in a single file, and
/// gives every mistake the same form: an InputError that names the flag.
class CommandLine {
 public:
  /// `name` is what the user types, as "tkac solve".
  CommandLine(const std::string& name, const std::string& purpose, const std::string& footer);
  ~CommandLine();

  /// The flags added from now on stand under this heading in the help.
  void group(std::string heading) { group_ = std::move(heading); }

  void positional(const std::string& name, std::string& value, const std::string& help);
  void flag(const std::string& names, bool& value, const std::string& help);
  /// `read` may throw InputError for a bad value.
  void option(const std::string& names, const std::string& placeholder, const std::string& help,
              const std::function<void(const std::string&)>& read);
  void repeated(const std::string& names, const std::string& placeholder, const std::string& help,
                std::vector<std::string>& values);

  /// False if all that was asked for was the help or the version.
  bool parse(Arguments arguments, const Console& console);

 private:
  std::unique_ptr<CLI::App> app_;
  std::string group_ = "Options";
};

}  // namespace tka::command
