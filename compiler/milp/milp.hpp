#pragma once

#include <string>
#include <vector>

#include "tka/result.hpp"

namespace tkac {

/// A mixed-integer linear programme. No variable is negative.
struct Milp {
  struct Variable {
    std::string name;
    bool is_binary = false;
  };

  struct Term {
    std::size_t variable;
    tka::Number factor;
  };

  struct Row {
    std::string name;
    std::vector<Term> terms;  ///< each variable at most once
    tka::Relation relation;   ///< at most, equal or at least
    tka::Number bound;
  };

  std::vector<std::string> comments;  ///< any text
  std::vector<Variable> variables;
  bool minimises = false;
  std::vector<Term> objective;
  std::vector<Row> rows;
};

/// CPLEX's LP format.
std::string lp_text(const Milp& milp);
/// Free MPS. It has no standard way to maximise, so such an objective is negated.
std::string mps_text(const Milp& milp);

}  // namespace tkac
