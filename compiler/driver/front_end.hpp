#pragma once

#include <string>
#include <utility>
#include <vector>

#include "automaton/limits.hpp"
#include "driver/commands.hpp"
#include "formula/constraint.hpp"
#include "model/machine.hpp"

namespace tkac {

/// What every command starts with: the stages from a file to its automaton, and their flags.
class FrontEnd {
 public:
  explicit FrontEnd(const Console& console) : console_(console) {}

  void add_flags(CommandLine& line);

  Constraint load(const std::string& file) const;
  /// Two files, of which a define needs to suit only one.
  std::pair<Constraint, Constraint> load_both(const std::string& first,
                                              const std::string& second) const;
  Machine build(const Constraint& constraint, bool for_source = false) const;

  const Limits& limits() const { return limits_; }

 private:
  Constraint read(const std::string& file, bool allow_unused_defines) const;

  const Console& console_;
  std::vector<std::string> defines_;
  std::vector<std::string> include_folders_;
  Limits limits_;
};

}  // namespace tkac
