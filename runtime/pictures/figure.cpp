#include "pictures/figure.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "pictures/markup.hpp"

namespace tka::pictures {
namespace {

constexpr double page_width = 1000;
constexpr Extent largest_labelled{1700, 2600};
constexpr Extent dense_target{1300, 900};

/// Folds with at least this many vertices are few enough to label in a dense picture.
std::size_t large_fold(const std::vector<Item>& items) {
  std::size_t total = 0;
  for (const Item& item : items) total += item.count;
  return std::max<std::size_t>(total / 120, 10);
}

}  // namespace

Figure::Figure(const std::vector<Item>& items, const VertexText& text)
    : is_tip(items.size(), true) {
  for (const Item& item : items) {
    if (item.parent >= 0) is_tip[item.parent] = false;
  }
  radius = 5;
  for (const Labels attempt : {Labels::all, Labels::tips}) {
    labelling = attempt;
    spacing = {2, attempt == Labels::all ? 20.0 : 10.0, false};
    place(items, text, attempt == Labels::all ? 22 : 16);
    if (extent.width <= largest_labelled.width && extent.height <= largest_labelled.height) return;
    radius = 3.5;
  }

  // Lay out at the loosest steps to learn the proportions, then again at steps that fit.
  labelling = Labels::large_folds;
  const auto place_densely = [&](double step, double pitch) {
    radius = std::min({step * 0.4, pitch * 0.4, 3.5});
    spacing = {step / 2, step - 2 * radius, true};
    place(items, text, pitch);
  };
  constexpr double loosest = 12;
  place_densely(loosest, loosest);
  const double step = std::clamp(loosest * dense_target.width / extent.width, 4.0, 3 * loosest);
  place_densely(step, std::clamp(loosest * dense_target.height / extent.height, 4.0, loosest));
}

double Figure::mark_width(const Item& item) const {
  if (item.kind == Item::Kind::fold) return 2 * fold_radius(item);
  if (item.kind == Item::Kind::run) return 6 * radius;
  return 2 * radius + 2.3 * radius * std::max(std::popcount(item.sets) - 1, 0);
}

double Figure::fold_radius(const Item& item) const {
  const double growth = labelling == Labels::large_folds ? 2.2 : 1;
  return radius + growth * std::min(std::log10(static_cast<double>(item.count)), 4.0);
}

void Figure::place(const std::vector<Item>& items, const VertexText& text, double pitch) {
  const std::size_t least_labelled = labelling == Labels::large_folds ? large_fold(items) : 0;
  boxes.clear();
  labels.assign(items.size(), {});
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Item& item = items[i];
    if (item.kind != Item::Kind::vertex) {
      if (item.count >= least_labelled) labels[i] = item.summary();
    } else if (labelling == Labels::all || (labelling == Labels::tips && is_tip[i])) {
      labels[i] = text.label(item.vertex);
    }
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
  extent = lay_out(boxes, spacing, page_width);
}

}  // namespace tka::pictures
