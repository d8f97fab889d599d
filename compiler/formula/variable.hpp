#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "model/signature.hpp"

namespace tkac {

/// A variable of a term, and one bit of a vertex's letter. Chosen and hidden sets come first, then
/// labels, then bound variables, where vertices are odd and sets are even. A vertex variable is
/// read as a set with one member.
using Variable = int;

inline constexpr Variable first_label_variable = 64;
/// A set is a term in which this vertex variable stands for the member.
inline constexpr Variable element = 255;

inline bool is_vertex_variable(Variable variable) {
  return variable >= element && variable % 2 != 0;
}
inline Variable vertex_variable_above(Variable used) { return (std::max(used, element) + 1) | 1; }
inline Variable set_variable_above(Variable used) { return (std::max(used, element) + 2) & ~1; }

/// The variables of a constraint's own sets.
struct SetVariables {
  std::vector<Variable> chosen;
  std::vector<Variable> labels;
  Variable first_hidden = 0;
  Variable first_derived_label = first_label_variable;

  /// In the signature's order.
  static SetVariables of(const Signature& signature) {
    SetVariables variables;
    variables.chosen.resize(signature.sets.size());
    variables.labels.resize(signature.labels.size());
    std::iota(variables.chosen.begin(), variables.chosen.end(), 0);
    std::iota(variables.labels.begin(), variables.labels.end(), first_label_variable);
    variables.first_hidden = static_cast<Variable>(signature.sets.size());
    variables.first_derived_label += static_cast<Variable>(signature.labels.size());
    return variables;
  }
};

}  // namespace tkac
