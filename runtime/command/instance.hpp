#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "command/request.hpp"
#include "formats/tree_table.hpp"
#include "tka/detail/model.hpp"
#include "tka/detail/program.hpp"

namespace tka::command {

/// An input tree with the values that a constraint reads, in the order of its signature.
struct Instance {
  formats::TreeTable table;
  std::vector<std::vector<Number>> columns{};
  std::vector<std::vector<std::uint8_t>> labels{};
  std::map<std::string, std::vector<std::string>, std::less<>> texts{};  ///< by the model's name
};

std::string named_message(const detail::VertexError& error, const formats::TreeTable& table);

/// Views of an instance, as a solve takes them.
class InstanceData {
 public:
  InstanceData(const Instance& instance, const detail::Program& program,
               std::span<const std::optional<Number>> params = {});

  operator detail::Data() const { return {columns_, labels_, texts_, params_}; }

 private:
  std::vector<Numbers> columns_;
  std::vector<Flags> labels_;
  std::vector<Texts> texts_;
  std::span<const std::optional<Number>> params_;
};

/// Runs `work`, and has an error about a vertex give its id and its line.
template <class Work>
auto naming_vertices(const Instance& instance, Work work) {
  try {
    return work();
  } catch (const detail::VertexError& error) {
    throw InputError(named_message(error, instance.table));
  }
}

/// What no output may overwrite: `sources`, and the files that the request names.
std::vector<std::filesystem::path> input_files(const InputRequest& request,
                                               std::span<const std::filesystem::path> sources);

/// For a table that has been read before, and has drawn its warnings then.
Instance instance_of(formats::TreeTable table, const InputRequest& request,
                     const detail::Program& program);

/// Reads every tree of the input, so that a fault in the last one stops a run before it prints.
std::vector<Instance> read_instances(const InputRequest& request, const detail::Program& program,
                                     formats::Warnings& warnings);

}  // namespace tka::command
