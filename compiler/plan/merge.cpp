#include "plan/merge.hpp"

#include <algorithm>

#include "plan/cover.hpp"

namespace tkac {
namespace {

/// A row for each heavy state; a column for each wanted set and light state.
Matrix valid_pairs(const Machine& machine, const StateFacts& facts,
                   const std::vector<StateSet>& wants, Light kind) {
  const std::size_t states = machine.states();
  std::vector<std::vector<std::size_t>> sets_with(states);
  for (std::size_t set = 0; set < wants.size(); ++set) {
    for (const State state : wants[set]) sets_with[state].push_back(set);
  }
  Matrix matrix(states, Bits(wants.size() * states));
  for (const auto& [left, right, result] : machine.transitions) {
    if (kind == Light::vertex && !facts.initial[left]) continue;
    const State heavy = kind == Light::child ? left : right;
    const State light = kind == Light::child ? right : left;
    for (const std::size_t set : sets_with[result]) matrix[heavy].set(set * states + light);
  }
  return matrix;
}

// Small heavy sets keep a vertex's rows apart until its last child, so that no maximum is taken
// twice.
std::vector<Rectangle> cover_for_subtree(const Matrix& valid, const StateFacts& facts) {
  Bits forced(valid[0].size());
  for (std::size_t column = 0; column < forced.size(); ++column)
    forced[column] = facts.forced[column % valid.size()];
  Matrix open = valid;
  for (Bits& row : open) row -= forced;

  std::vector<Rectangle> rectangles = cover(valid, open);
  trim_rows(rectangles, open);
  for (Rectangle& rectangle : rectangles) {
    Bits shared = forced;
    for_each_bit(rectangle.rows, [&](std::size_t row) { shared &= valid[row]; });
    rectangle.columns |= shared;
  }
  const Matrix rest = uncovered(valid, rectangles);
  std::vector<Rectangle> free = cover(rest, rest);
  trim_rows(free, rest);
  rectangles.insert(rectangles.end(), free.begin(), free.end());
  return rectangles;
}

// A vertex alone is only a shift, so here it is the operands that are to be few.
std::vector<Rectangle> cover_for_vertex(const Matrix& valid) {
  std::vector<Rectangle> rectangles = cover(valid, valid);
  trim_columns(rectangles, valid);
  return rectangles;
}

}  // namespace

std::vector<RightHandSide> merge_right_hand_sides(const Machine& machine, const StateFacts& facts,
                                                  const std::vector<StateSet>& wants, Light light) {
  const Matrix valid = valid_pairs(machine, facts, wants, light);
  const std::size_t states = valid.size();
  std::vector<RightHandSide> sides;
  for (const auto& [rows, columns] :
       light == Light::vertex ? cover_for_vertex(valid) : cover_for_subtree(valid, facts)) {
    RightHandSide& side = sides.emplace_back();
    side.light.resize(wants.size());
    for_each_bit(rows, [&](std::size_t row) { side.heavy.push_back(static_cast<State>(row)); });
    for_each_bit(columns, [&](std::size_t column) {
      side.light[column / states].push_back(static_cast<State>(column % states));
    });
  }
  std::ranges::stable_sort(sides, {}, &RightHandSide::heavy);
  return sides;
}

}  // namespace tkac
