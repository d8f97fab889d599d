#pragma once

#include <cstdint>
#include <vector>

#include "command/console.hpp"
#include "command/request.hpp"
#include "formats/tree_table.hpp"
#include "tka/detail/program.hpp"

namespace tka::command {

/// An input tree with the values that a constraint reads, in the order of its signature.
struct Instance {
  formats::TreeTable table;
  std::vector<std::vector<Number>> columns{};
  std::vector<std::vector<std::uint8_t>> labels{};
};

/// Reads every tree of the input, so that a fault in the last one stops a run before it prints.
std::vector<Instance> read_instances(const InputRequest& request,
                                     const detail::Signature& signature, const Console& console);

}  // namespace tka::command
