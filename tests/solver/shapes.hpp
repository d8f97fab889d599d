#pragma once

#include <functional>

#include "solver/trial.hpp"

namespace tkac::testing {

/// The tree in which vertex v, from 1 on, has this parent.
inline tka::Tree tree_of(int vertices, const std::function<int(int)>& parent) {
  std::vector<tka::Vertex> parents(static_cast<std::size_t>(vertices), -1);
  for (int v = 1; v < vertices; ++v) parents[v] = parent(v);
  return tka::Tree(std::move(parents));
}

inline tka::Tree binary_tree(int vertices) {
  return tree_of(vertices, [](int v) { return (v - 1) / 2; });
}

/// Each parent is among the `reach` vertices before its child.
inline tka::Tree random_tree(int vertices, int reach, std::uint64_t seed) {
  Random random(seed);
  return tree_of(vertices, [&](int v) { return v - 1 - below(random, std::min(v, reach)); });
}

/// Weights from 1 to `top`, and profits that exceed them by `bonus`, give or take `noise`.
inline Input correlated(tka::Tree tree, int top, int bonus, int noise, std::uint64_t seed = 1) {
  Random random(seed);
  Input input{std::move(tree), {{}, {}}, {}};
  for (std::size_t v = 0; v < input.tree.size(); ++v) {
    input.columns[0].push_back(1 + below(random, top));
    input.columns[1].push_back(input.columns[0].back() + bonus + below(random, 2 * noise + 1) -
                               noise);
  }
  return input;
}

inline Subject requiring(const std::string& formula) {
  return Subject("import std; require " + formula + ";");
}

}  // namespace tkac::testing
