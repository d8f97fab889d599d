#pragma once

#include <optional>
#include <string>
#include <vector>

#include "driver/commands.hpp"
#include "tka/compiler.hpp"

namespace tkac {

/// What every command starts with: the flags on compiling, and the model that they give.
class FrontEnd {
 public:
  explicit FrontEnd(const Console& console) : console_(console) {}

  void add_flags(CommandLine& line);

  tka::CompileOptions options() const;
  tka::Model load(const std::string& file);
  /// Prints the model's warnings that are new, as those from building its automaton are.
  void warn(const tka::Model& model);

 private:
  const Console& console_;
  std::vector<std::string> defines_;
  std::vector<std::string> import_folders_;
  std::optional<int> max_states_;
  std::size_t warned_ = 0;
};

}  // namespace tkac
