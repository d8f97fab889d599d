#pragma once

#include <string>
#include <vector>

#include "model/numbers.hpp"
#include "tka/detail/program.hpp"

namespace tkac {

/// What a constraint reads and what it chooses: the owner behind `tka::detail::Signature`.
struct Signature {
  struct ChosenSet {
    std::string name;
    tka::detail::Amount costs;
    tka::detail::Amount earns;
  };
  struct Label {
    std::string name;
    std::string column;
    std::vector<std::string> values;
  };

  std::string name;
  std::vector<std::string> columns;
  std::vector<ChosenSet> sets;
  std::vector<Label> labels;
  NumericModel numbers{};
};

}  // namespace tkac
