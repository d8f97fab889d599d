#include "core/query/parts.hpp"

#include <vector>

namespace tka::detail {
namespace {

/// Some rows of some columns, and views of them.
template <class Stored, class Value>
struct KeptRows {
  KeptRows(std::span<const Column<Value>> columns, std::span<const Vertex> kept)
      : cells(columns.size()) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      for (const Vertex vertex : kept) cells[i].push_back(columns[i][vertex]);
      views.emplace_back(cells[i]);
    }
  }

  std::vector<std::vector<Stored>> cells;
  std::vector<Column<Value>> views;
};

/// The subtree of a vertex, or the forest without it, in the order of the input.
std::vector<Vertex> part_at(const Tree& tree, Vertex top, Each each) {
  std::vector<bool> is_under(tree.size());
  for (const Vertex vertex : tree.top_down()) {
    const Vertex parent = tree.parents()[vertex];
    is_under[vertex] = vertex == top || (parent >= 0 && is_under[parent]);
  }
  std::vector<Vertex> kept;
  for (Vertex vertex = 0; vertex < std::ssize(is_under); ++vertex) {
    if (is_under[vertex] == (each == Each::subtree)) kept.push_back(vertex);
  }
  return kept;
}

Result<Choice> solve_part(const Request& request, std::span<const Vertex> kept,
                          const Options& options) {
  std::vector<Vertex> renumbered(request.tree.size() + 1, -1);  // from -1 up
  for (std::size_t i = 0; i < kept.size(); ++i) renumbered[kept[i] + 1] = static_cast<Vertex>(i);
  std::vector<Vertex> parents;
  for (const Vertex vertex : kept)
    parents.push_back(renumbered[request.tree.parents()[vertex] + 1]);
  const KeptRows<Number, Number> columns(request.data.columns, kept);
  const KeptRows<char, bool> labels(request.data.labels, kept);
  const KeptRows<std::string_view, std::string_view> texts(request.data.texts, kept);
  try {
    return solve(request.program, Tree(std::move(parents)),
                 Data{columns.views, labels.views, texts.views, request.data.params},
                 request.capacity, options);
  } catch (const VertexError& error) {
    constexpr std::string_view ending = " at vertex";
    const std::string_view cause = error.cause();
    throw VertexError(std::string(cause.substr(0, cause.size() - ending.size())),
                      kept[error.vertex()]);
  }
}

}  // namespace

void solve_each_part(const Request& request, const Options& options, Context& context,
                     Findings& findings) {
  Options own = options;
  own.each = Each::none;
  own.frontier = false;
  own.progress = nullptr;
  for (Vertex top = 0; top < std::ssize(request.tree.parents()); ++top) {
    context.deadline.poll();
    if (options.time_limit > 0)
      own.time_limit = std::max(options.time_limit - context.deadline.seconds(), 1e-9);
    const Result<Choice> result =
        solve_part(request, part_at(request.tree, top, options.each), own);
    if (result.limit != Limit::none) throw Interrupted{result.limit, result.limit_reason};
    if (result.status == Status::feasible) findings.is_proven = false;
    findings.each.push_back(result ? std::optional(result->profit) : std::nullopt);
    context.progress.report(static_cast<double>(top) / static_cast<double>(request.tree.size()));
  }
}

}  // namespace tka::detail
