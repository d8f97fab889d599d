#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>

#include "pictures/figure.hpp"
#include "pictures/markup.hpp"
#include "pictures/palette.hpp"
#include "pictures/svg.hpp"

namespace tka::pictures {
namespace {

std::size_t first_set(Membership sets) { return static_cast<std::size_t>(std::countr_zero(sets)); }

std::string vertex_marks(Membership sets, double x, double y, double radius) {
  if (sets == 0) {
    return fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="#FFFFFF" stroke="{}"/>)",
                       x + radius, y, 0.75 * radius, faint_ink);
  }
  std::string marks;
  for (; sets != 0; sets &= sets - 1) {
    marks += fmt::format(
        R"svg(<path transform="translate({:.1f} {:.1f}) scale({:.1f})" d="{}" fill="{}"/>)svg",
        x + radius, y, radius, shape_of(first_set(sets)), colour_of(first_set(sets)));
    x += 2.3 * radius;
  }
  return marks;
}

std::string fold_mark(Membership sets, double x, double y, double radius) {
  return fmt::format(
      R"(<path d="M{:.1f} {:.1f}l{:.1f} {:.1f}v{:.1f}z" fill="{}" stroke="{}" stroke-linejoin="round"/>)",
      x, y, 2 * radius, -radius, 2 * radius, fill_grey,
      sets == 0 ? line_grey : colour_of(first_set(sets)));
}

std::string run_mark(Membership sets, double x, double y, double width) {
  return fmt::format(
      R"(<path d="M{0:.1f} {1:.1f}h{2:.1f}" stroke="#FFFFFF" stroke-width="4"/>)"
      R"(<path d="M{0:.1f} {1:.1f}h{2:.1f}" stroke="{3}" stroke-width="2" stroke-dasharray="2 3"/>)",
      x, y, width, sets == 0 ? faint_ink : colour_of(first_set(sets)));
}

/// An edge inside a set has the set's colour, or with centres, one inside the area that a centre
/// serves has the area's. Those are drawn last, over forks that they share.
std::string draw_edges(const std::vector<Item>& items, const Figure& figure,
                       const VertexText& text) {
  std::map<int, std::string> paths;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items[i].parent < 0) continue;
    const Box& from = figure.boxes[items[i].parent];
    const Box& to = figure.boxes[i];
    const Membership shared =
        items[i].kind == Item::Kind::fold ? 0 : items[i].sets & items[items[i].parent].sets;
    const bool is_hidden = items[i].kind != Item::Kind::vertex;
    const int area = text.area(items[i].vertex);
    const bool is_in_one_area = !is_hidden && area == text.area(items[items[i].parent].vertex);
    paths[area < 0         ? static_cast<int>(std::bit_width(shared)) - 1
          : is_in_one_area ? area
                           : -1] +=
        fmt::format("M{:.1f} {:.1f}H{:.1f}V{:.1f}H{:.1f}",
                    from.x + figure.mark_width(items[items[i].parent]) - figure.radius, from.y,
                    to.x - figure.spacing.link / 2, to.y,
                    is_hidden ? to.x + 1 : to.x + figure.radius);
  }
  std::string elements;
  for (const auto& [set, path] : paths) {
    elements +=
        fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{:.1f}\"/>\n", path,
                    set < 0 ? line_grey : colour_of(static_cast<std::size_t>(set)),
                    set < 0 ? 1 : std::max(0.4 * figure.radius, 1.2));
  }
  return elements;
}

std::string draw_items(const std::vector<Item>& items, const Figure& figure,
                       const VertexText& text) {
  const std::string faint = fmt::format("fill=\"{}\"", faint_ink);
  std::string elements;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Item& item = items[i];
    const Box& box = figure.boxes[i];
    const bool is_vertex = item.kind == Item::Kind::vertex;
    const std::string marks = is_vertex ? vertex_marks(item.sets, box.x, box.y, figure.radius)
                              : item.kind == Item::Kind::fold
                                  ? fold_mark(item.sets, box.x, box.y, figure.fold_radius(item))
                                  : run_mark(item.sets, box.x, box.y, figure.mark_width(item));
    elements +=
        fmt::format("<g><title>{}</title>{}</g>\n",
                    xml_text(is_vertex ? text.details(item.vertex) : item.summary()), marks);
    if (figure.labels[i].empty()) continue;
    elements += svg_text(box.x + figure.mark_width(item) + 4, box.y + (figure.is_tip[i] ? 4 : -5),
                         is_vertex && item.sets != 0 ? "" : faint, figure.labels[i]);
  }
  return elements;
}

Drawing draw_legend(const std::vector<Item>& items, const Caption& caption, double room) {
  constexpr double line_height = 22;
  Drawing legend;
  double x = 0;
  double y = line_height / 2;
  const auto add = [&](std::string_view words, const auto& mark) {
    const double width = 18 + text_width(words, Figure::font_size);
    if (x > 0 && x + width > room) {
      x = 0;
      y += line_height;
    }
    legend.elements += mark() + svg_text(x + 18, y + 4, "", words);
    legend.extent = {std::max(legend.extent.width, x + width), y + line_height / 2};
    x += width + 16;
  };
  const auto has = [&](Item::Kind kind) {
    return std::ranges::count(items, kind, &Item::kind) > 0;
  };
  for (std::size_t set = 0; set < caption.sets.size(); ++set) {
    add(caption.sets[set], [&] { return vertex_marks(Membership{1} << set, x, y, 5.5); });
  }
  const auto is_plain = [](const Item& item) {
    return item.kind == Item::Kind::vertex && item.sets == 0;
  };
  if (!caption.sets.empty() && std::ranges::any_of(items, is_plain)) {
    add("not chosen", [&] { return vertex_marks(0, x, y, 5.5); });
  }
  if (has(Item::Kind::fold)) add("folded subtrees", [&] { return fold_mark(0, x, y, 6); });
  if (has(Item::Kind::run)) add("shortened path", [&] { return run_mark(0, x, y, 13); });
  return legend;
}

}  // namespace

Drawing draw_tree(const Scene& scene, const Caption& caption) {
  const std::vector<Item> items = fold_tree(scene.table.tree, memberships_of(scene));
  const VertexText text(scene);
  const Figure figure(items, text);
  const Drawing legend = draw_legend(items, caption, std::max(figure.extent.width, 640.0));
  const double top = legend.extent.height + 16;
  return {fmt::format("{}<g transform=\"translate(0 {})\">\n{}{}</g>\n", legend.elements, top,
                      draw_edges(items, figure, text), draw_items(items, figure, text)),
          {std::max(figure.extent.width, legend.extent.width), top + figure.extent.height}};
}

}  // namespace tka::pictures
