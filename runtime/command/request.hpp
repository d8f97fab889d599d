#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/read_options.hpp"
#include "tka/options.hpp"

namespace tka::command {

/// The input of `solve` and `check`, as the command line gives it.
struct InputRequest {
  std::string tree;                    ///< a path, or "-"
  std::shared_ptr<const Frame> frame;  ///< if set, it stands for the file
  Capacity capacity;
  std::vector<std::string> renamings;  ///< each NAME=HEADER
  formats::ReadOptions reading;
};

struct SolveRequest {
  InputRequest input;
  Options options;
  std::vector<Number> budgets;  ///< rising; if there are any, they stand for the capacity
  std::optional<int> plans;
  std::optional<int> differ;
  std::vector<std::optional<Number>> params;  ///< as in detail::Data
  bool json = false;
  std::optional<std::string> output;
  std::optional<std::string> draw;

  /// Of the result with this number.
  Capacity capacity_of(std::size_t result) const {
    return budgets.empty() ? input.capacity : budgets[result];
  }
  /// The result that stands for the rest: that of the largest budget, or the first plan.
  std::size_t main_result() const { return budgets.empty() ? 0 : budgets.size() - 1; }
  Capacity last_capacity() const { return budgets.empty() ? input.capacity : budgets.back(); }
};

}  // namespace tka::command
