#include "core/search/open_nodes.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

constexpr double max_bytes_best_first = 200 << 20;

double bytes_of(const SearchNode& node) {
  return node.graph.bytes() +
         static_cast<double>(sizeof(SearchNode) + node.variables.size() * sizeof(Fractional) +
                             node.copy_prices.size() * sizeof(CopyPrice) +
                             node.flows.size() * sizeof(float));
}

}  // namespace

Real OpenNodes::highest_bound() const {
  return std::max(heap_.empty() ? no_profit : heap_.front().bound,
                  stack_.empty() ? no_profit : stack_.back().bound);
}

void OpenNodes::push(SearchNode node, bool comes_next) {
  context_.memory.need(bytes_ += bytes_of(node), "the search");
  const Real bound = node.bound;
  Entry entry{std::move(node), bound, ++pushed_};
  if (comes_next || sharers_ * bytes_ > max_bytes_best_first) {
    if (!stack_.empty()) entry.bound = std::max(entry.bound, stack_.back().bound);
    stack_.push_back(std::move(entry));
  } else {
    heap_.push_back(std::move(entry));
    std::push_heap(heap_.begin(), heap_.end());
  }
}

SearchNode OpenNodes::pop() { return pop_from(stack_.empty() ? heap_ : stack_); }
SearchNode OpenNodes::pop_for_another() { return pop_from(heap_.empty() ? stack_ : heap_); }

SearchNode OpenNodes::pop_from(Vector<Entry>& entries) {
  if (&entries == &heap_) std::pop_heap(heap_.begin(), heap_.end());
  SearchNode node = std::move(entries.back().node);
  entries.pop_back();
  bytes_ -= bytes_of(node);
  return node;
}

void OpenNodes::for_each_graph(const std::function<void(Graph&)>& visit) {
  for (Vector<Entry>* entries : {&heap_, &stack_}) {
    for (Entry& entry : *entries) visit(entry.node.graph);
  }
}

}  // namespace tka::detail
