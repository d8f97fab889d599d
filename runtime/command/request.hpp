#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/read_options.hpp"
#include "tka/options.hpp"

namespace tka::command {

/// The input of `solve` and `check`, as the command line gives it.
struct InputRequest {
  std::string tree;  ///< a path, or "-"
  Capacity capacity;
  std::vector<std::string> renamings;  ///< each NAME=HEADER
  formats::ReadOptions reading;
};

struct SolveRequest {
  InputRequest input;
  Options options;
  std::vector<Number> budgets;  ///< rising; if there are any, they stand for the capacity
  std::vector<std::optional<Number>> params;  ///< as in detail::Data
  bool json = false;
  std::optional<std::string> output;
  std::optional<std::string> draw;
};

}  // namespace tka::command
