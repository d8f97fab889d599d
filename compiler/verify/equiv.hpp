#pragma once

#include <optional>
#include <string>
#include <vector>

#include "automaton/limits.hpp"
#include "formula/constraint.hpp"
#include "tka/tree.hpp"

namespace tkac {

/// A smallest forest, with its sets, that exactly one of two constraints allows.
struct Witness {
  struct Set {
    std::string name;
    bool is_label = false;
    std::vector<bool> members;
  };
  std::vector<tka::Vertex> parents;  ///< in preorder; -1 for a root
  std::vector<Set> sets;
  bool first_holds = false;
};

struct Difference {
  /// A sentence for each set or label that the two files declare differently.
  std::vector<std::string> declarations;
  std::optional<Witness> witness;
};

/// Nothing if the two are the same constraint. Sets and labels are matched by name.
std::optional<Difference> find_difference(const Constraint& first, const Constraint& second,
                                          const Limits& limits = {});

/// The difference as lines for people, with the witness drawn. Ends in a newline.
std::string describe(const Difference& difference, const std::string& first_name,
                     const std::string& second_name);

}  // namespace tkac
