#include <fmt/format.h>

#include "verify/equiv.hpp"

namespace tkac {
namespace {

/// Past this depth, a drawing stops indenting and names the parent instead.
constexpr std::size_t max_drawn_depth = 40;

std::string memberships(const Witness& witness, std::size_t vertex) {
  std::string list;
  for (const Witness::Set& set : witness.sets) {
    if (set.members[vertex]) list += (list.empty() ? "  in " : ", ") + set.name;
  }
  return list;
}

std::string draw_witness(const Witness& witness) {
  const tka::Tree tree(witness.parents);
  std::string drawing;
  std::vector<std::string> margins(tree.size());
  for (std::size_t vertex = 0; vertex < tree.size(); ++vertex) {
    const tka::Vertex parent = witness.parents[vertex];
    std::string branch;
    if (parent >= 0 && margins[parent].size() >= 4 * max_drawn_depth) {
      margins[vertex] = margins[parent];
      branch = fmt::format("{}(child of v{}) ", margins[parent], parent + 1);
    } else if (parent >= 0) {
      const bool is_last = std::cmp_equal(tree.children(parent).back(), vertex);
      margins[vertex] = margins[parent] + (is_last ? "    " : "|   ");
      branch = margins[parent] + (is_last ? "`-- " : "|-- ");
    }
    drawing += fmt::format("  {}v{}{}\n", branch, vertex + 1, memberships(witness, vertex));
  }
  return drawing;
}

}  // namespace

std::string describe(const Difference& difference, const std::string& first_name,
                     const std::string& second_name) {
  std::string text = fmt::format("{} and {} are different.\n", first_name, second_name);
  for (const std::string& sentence : difference.declarations) text += sentence + '\n';
  if (!difference.witness) return text + "Apart from that, they allow the same choices.\n";

  const Witness& witness = *difference.witness;
  text += fmt::format("{} allows this, and {} does not:\n\n",
                      witness.first_holds ? first_name : second_name,
                      witness.first_holds ? second_name : first_name);
  return text +
         (witness.parents.empty() ? "  (the forest with no vertices)\n" : draw_witness(witness));
}

}  // namespace tkac
