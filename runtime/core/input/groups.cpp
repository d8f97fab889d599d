#include "core/input/groups.hpp"

#include <deque>
#include <string_view>
#include <unordered_map>

#include "base/cell_text.hpp"

namespace tka::detail {

Groups grouped(const Texts& column, const Groups* earlier) {
  Groups groups{{}, std::vector(column.size(), Groups::none)};
  std::vector<std::unordered_map<std::string_view, std::int32_t>> numbers(
      earlier != nullptr ? earlier->all.size() : 1);
  std::deque<std::string> numerals;
  // Each spelling is looked at once in each outer group.
  const auto group_of = [&](std::string_view cell, std::int32_t outer) {
    auto& known = numbers[outer];
    if (const auto found = known.find(cell); found != known.end()) return found->second;
    if (is_missing_value(cell)) return known[cell] = Groups::none;
    const std::optional<std::string> numeral = canonical_numeral(cell);
    const auto [entry, is_new] = known.try_emplace(numeral ? numerals.emplace_back(*numeral) : cell,
                                                   static_cast<std::int32_t>(groups.all.size()));
    const std::int32_t group = entry->second;
    if (is_new) {
      const std::string before = earlier != nullptr ? earlier->all[outer].name + ", " : "";
      groups.all.push_back({before + std::string(cell), {}});
    }
    return known[cell] = group;
  };
  for (std::size_t vertex = 0; vertex < column.size(); ++vertex) {
    const std::int32_t outer = earlier != nullptr ? earlier->by_vertex[vertex] : 0;
    if (outer == Groups::none) continue;
    const std::int32_t group = groups.by_vertex[vertex] = group_of(column[vertex], outer);
    if (group != Groups::none) groups.all[group].members.push_back(static_cast<Vertex>(vertex));
  }
  return groups;
}

}  // namespace tka::detail
