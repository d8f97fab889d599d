#include "core/input/groups.hpp"

#include <string_view>
#include <unordered_map>

namespace tka::detail {

Groups grouped(const Texts& column, const Groups* earlier) {
  Groups groups{{}, std::vector(column.size(), Groups::none)};
  std::vector<std::unordered_map<std::string_view, std::int32_t>> numbers(
      earlier != nullptr ? earlier->all.size() : 1);
  for (std::size_t vertex = 0; vertex < column.size(); ++vertex) {
    const std::int32_t outer = earlier != nullptr ? earlier->by_vertex[vertex] : 0;
    if (outer == Groups::none || column[vertex].empty()) continue;
    const auto [entry, is_new] =
        numbers[outer].try_emplace(column[vertex], static_cast<std::int32_t>(groups.all.size()));
    if (is_new) {
      const std::string before = earlier != nullptr ? earlier->all[outer].name + ", " : "";
      groups.all.push_back({before + std::string(column[vertex]), {}});
    }
    groups.by_vertex[vertex] = entry->second;
    groups.all[entry->second].members.push_back(static_cast<Vertex>(vertex));
  }
  return groups;
}

}  // namespace tka::detail
