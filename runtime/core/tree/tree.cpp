#include "tka/tree.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "core/tree/shape.hpp"
#include "tka/error.hpp"

namespace tka {
namespace {

[[noreturn]] void report_bad_parent(std::int64_t parent, std::size_t child) {
  throw InputError("the parent of vertex " + std::to_string(child) + " is " +
                   std::to_string(parent) + ", which is neither a vertex nor -1");
}

}  // namespace

Tree::Tree(std::vector<Vertex> parents)
    : shape_(std::make_shared<const detail::Shape>(std::move(parents))) {}

Vertex Tree::checked_parent(std::int64_t parent, std::size_t child) {
  if (!std::in_range<Vertex>(parent)) report_bad_parent(parent, child);
  return static_cast<Vertex>(parent);
}

std::span<const Vertex> Tree::parents() const { return shape_->parents(); }
std::span<const Vertex> Tree::roots() const { return shape_->children(shape_->top()); }
std::span<const Vertex> Tree::top_down() const { return shape_->top_down(); }

std::span<const Vertex> Tree::children(Vertex vertex) const {
  if (vertex < 0 || vertex >= shape_->top()) {
    throw InputError("the tree has no vertex " + std::to_string(vertex));
  }
  return shape_->children(vertex);
}

namespace detail {

Vector<char> subtree_marks(const Tree& tree, Vertex top) {
  const std::span<const Vertex> parents = tree.parents();
  Vector<char> is_under(parents.size());
  for (const Vertex v : tree.top_down())
    is_under[v] =
        static_cast<char>(top < 0 || v == top || (parents[v] >= 0 && is_under[parents[v]] != 0));
  return is_under;
}

Shape::Shape(std::vector<Vertex> parents) : parents_(std::move(parents)) {
  const std::size_t n = parents_.size();
  if (n > max_vertices) {
    throw LimitError("a tree may have at most " + std::to_string(max_vertices) + " vertices");
  }
  const auto family_of = [&](std::size_t v) { return top() - 1 - parents_[v]; };
  bool parents_come_first = true;
  first_child_.assign(n + 3, 0);
  for (std::size_t v = 0; v < n; ++v) {
    if (parents_[v] < -1 || parents_[v] >= top()) report_bad_parent(parents_[v], v);
    parents_come_first = parents_come_first && parents_[v] < static_cast<Vertex>(v);
    ++first_child_[family_of(v) + 2];
  }
  std::partial_sum(first_child_.begin(), first_child_.end(), first_child_.begin());
  children_.resize(n);
  for (std::size_t v = 0; v < n; ++v) {
    children_[first_child_[family_of(v) + 1]++] = static_cast<Vertex>(v);
  }

  if (parents_come_first) {
    top_down_.resize(n);
    std::iota(top_down_.begin(), top_down_.end(), 0);
    return;
  }
  top_down_.reserve(n);
  for (const Vertex root : children(top())) top_down_.push_back(root);
  for (std::size_t next = 0; next < top_down_.size(); ++next) {
    for (const Vertex child : children(top_down_[next])) top_down_.push_back(child);
  }
  if (top_down_.size() < n) report_cycle();
  // Here each family is a range of the top-down order.
  bottom_up_.assign(top_down_.rbegin(), top_down_.rend());
  for (auto first = bottom_up_.begin(); first != bottom_up_.end();) {
    const auto end = std::find_if(first, bottom_up_.end(),
                                  [&](Vertex v) { return parents_[v] != parents_[*first]; });
    std::reverse(std::exchange(first, end), end);
  }
}

void Shape::report_cycle() const {
  std::vector<bool> reached(parents_.size());
  for (const Vertex v : top_down_) reached[v] = true;
  Vertex v = 0;
  while (reached[v]) ++v;
  for (; !reached[v]; v = parents_[v]) reached[v] = true;
  throw InputError("the parents form a cycle through vertex " + std::to_string(v));
}

std::span<const Vertex> Shape::children(Vertex vertex) const {
  const Vertex family = vertex == top() ? top() : top() - 1 - vertex;
  return {children_.data() + first_child_[family], children_.data() + first_child_[family + 1]};
}

const Curried& Shape::curried(bool keep_order) const {
  // Not call_once: ThreadSanitizer cannot see into libc++'s, and reports races to our users.
  const std::lock_guard lock(mutex_);
  std::optional<Curried>& curried = curried_[keep_order ? 1 : 0];
  return curried ? *curried : curried.emplace(*this, keep_order);
}

}  // namespace detail
}  // namespace tka
