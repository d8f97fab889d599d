#include "pictures/figure.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "pictures/markup.hpp"

namespace tka::pictures {
namespace {

constexpr double forest_width = 1000;
constexpr Extent largest_labelled{1700, 2400};
constexpr Extent dense_target{1300, 900};
constexpr std::size_t max_named_tips = 120;
constexpr std::size_t max_named_branches = 8;
constexpr std::size_t max_named_folds = 8;
constexpr std::size_t smallest_named_fold = 10;

/// Pairs of a size and an item.
using Ranking = std::vector<std::pair<std::size_t, std::size_t>>;

void mark_largest(Ranking ranking, std::size_t limit, std::vector<bool>& marks) {
  std::ranges::sort(ranking, std::greater<>());
  for (std::size_t i = 0; i < std::min(limit, ranking.size()); ++i) marks[ranking[i].second] = true;
}

/// The roots, and the vertices where a branch leaves a trunk, by the items below them.
Ranking branch_starts(const std::vector<Item>& items) {
  std::vector<std::size_t> sizes(items.size(), 1);
  std::vector<std::size_t> largest_child(items.size());
  for (std::size_t i = items.size(); i-- > 0;) {
    const int parent = items[i].parent;
    if (parent < 0) continue;
    sizes[parent] += sizes[i];
    largest_child[parent] = std::max(largest_child[parent], sizes[i]);
  }
  Ranking starts;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const bool is_trunk = items[i].parent >= 0 && sizes[i] == largest_child[items[i].parent];
    if (!is_trunk && items[i].kind == Item::Kind::vertex) starts.emplace_back(sizes[i], i);
  }
  return starts;
}

}  // namespace

Figure::Figure(const std::vector<Item>& items, const VertexText& text)
    : is_tip(items.size(), true) {
  for (const Item& item : items) {
    if (item.parent >= 0) is_tip[item.parent] = false;
    const bool is_vertex = item.kind == Item::Kind::vertex;
    const std::string name = is_vertex ? text.label(item.vertex) : item.summary();
    // The colours of the edges tell the centre of a vertex that has no name.
    labels.push_back(!is_vertex     ? name
                     : name.empty() ? text.shares(item.vertex)
                                    : name + text.notes(item.vertex));
  }
  place(items, 22);
  if (extent.width <= largest_labelled.width && extent.height <= largest_labelled.height) return;

  // Lay out at loose steps to learn the proportions, then again at steps that fit.
  is_dense = true;
  keep_landmarks(items);
  const auto place_densely = [&](double step, double pitch) {
    radius = std::clamp(std::min(step * 0.3, pitch * 0.4), 1.7, 3.5);
    spacing = {step / 2, step - 2 * radius, true};
    place(items, pitch);
  };
  constexpr double loose = 12;
  place_densely(loose, loose);
  const double step = std::clamp(loose * dense_target.width / extent.width, 4.0, 2 * loose);
  place_densely(step,
                std::clamp(loose * dense_target.height / extent.height, 4.5 + step / 8, loose));
}

double Figure::mark_width(const Item& item) const {
  if (item.kind == Item::Kind::fold) return 2 * fold_radius(item);
  if (item.kind == Item::Kind::run) return 6 * radius;
  return 2 * radius + 2.3 * radius * std::max(std::popcount(item.sets) - 1, 0);
}

double Figure::fold_radius(const Item& item) const {
  const double digits = std::min(std::log10(static_cast<double>(item.count)), 4.0);
  return is_dense ? 1.7 + 1.6 * digits : radius + digits;
}

void Figure::keep_landmarks(const std::vector<Item>& items) {
  Ranking folds;
  Ranking tips;
  std::vector<bool> is_landmark(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].kind != Item::Kind::vertex) {
      if (items[i].count >= smallest_named_fold) folds.emplace_back(items[i].count, i);
      is_landmark[i] = items[i].chosen > 0;
    } else if (is_tip[i]) {
      tips.emplace_back(0, i);
    }
  }
  mark_largest(folds, max_named_folds, is_landmark);
  if (tips.size() <= max_named_tips) {
    mark_largest(tips, tips.size(), is_landmark);
    is_landmark[0] = true;
  } else {
    mark_largest(branch_starts(items), max_named_branches, is_landmark);
  }
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (!is_landmark[i]) labels[i].clear();
  }
}

void Figure::place(const std::vector<Item>& items, double pitch) {
  boxes.clear();
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Item& item = items[i];
    const double half =
        std::max(pitch / 2, item.kind == Item::Kind::fold ? fold_radius(item) + 1 : 0);
    Box box{item.parent, mark_width(item), half, half};
    if (!labels[i].empty()) {
      // A tip's label is level with it; any other sits on the line to its children.
      box.width += 6 + text_width(labels[i], font_size);
      box.above = std::max(half, is_tip[i] ? 8.0 : 18.0);
      box.below = std::max(half, is_tip[i] ? 8.0 : 0.0);
    }
    boxes.push_back(box);
  }
  extent = lay_out(boxes, spacing, forest_width);
}

}  // namespace tka::pictures
