#pragma once

#include <string>
#include <vector>

#include "tka/detail/model.hpp"

namespace tkac {

/// The numbers of a constraint: the owner behind `tka::detail::Model`, which explains the fields.
struct NumericModel {
  struct Param {
    std::string name;
    tka::detail::Ref value;
    bool is_settable;

    bool operator==(const Param&) const = default;
  };

  struct Statement {
    std::string place;
    std::string text;
    bool is_in_automaton = false;
  };

  std::vector<tka::detail::Expression> expressions;
  std::vector<std::string> texts;
  std::vector<std::string> text_columns;
  std::vector<Param> params;
  std::vector<tka::detail::Ref> derived_labels;
  int tied_sets = 0;
  std::vector<tka::detail::Factor> factors;
  std::vector<tka::detail::Distance> distances;
  std::vector<tka::detail::Grouping> groupings;
  std::vector<tka::detail::LimitRule> limits;
  std::vector<Statement> requirements;
  tka::detail::Ref objective = -1;
  bool minimises = false;
  bool reads_other_vertices = false;

  /// Whether the automaton and the plain columns say it all. Counts may still be reported.
  bool is_pure_logic = true;
  bool objective_has_extremes = false;  ///< a `min`, `max` or `abs` of totals
  // For people.
  std::vector<std::string> derived_label_names;
  std::vector<std::string> derived_label_texts;
  std::vector<std::string> objective_texts;
};

}  // namespace tkac
