#include "pictures/graphviz.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>

#include "pictures/folding.hpp"
#include "pictures/markup.hpp"
#include "pictures/palette.hpp"

namespace tka::pictures {
namespace {

std::string node_attributes(const Item& item, const Scene& scene, const VertexText& text) {
  if (item.kind != Item::Kind::vertex) {
    return fmt::format("label={}, style=\"rounded,dashed\"", dot_string(item.summary()));
  }
  std::string label = shortened(scene.table.id(item.vertex), 140) + text.notes(item.vertex);
  const std::string tooltip = dot_string(text.details(item.vertex));
  if (item.sets == 0) return fmt::format("label={}, tooltip={}", dot_string(label), tooltip);
  for (std::size_t set = 0, named = 0; set < scene.signature.sets.size(); ++set) {
    if ((item.sets >> set & 1) == 0) continue;
    label += (named++ == 0 ? "\n" : ", ") + shortened(scene.signature.sets[set].name, 40);
  }
  return fmt::format(
      R"(label={0}, tooltip={1}, style="rounded,filled", color="{2}", fillcolor="{2}30", penwidth=2)",
      dot_string(label), tooltip, colour_of(static_cast<std::size_t>(std::countr_zero(item.sets))));
}

}  // namespace

std::string draw_graphviz(const Scene& scene, const Caption& caption) {
  const std::string heading =
      fmt::format("{}\n{}\n{}\n{} ", caption.title, caption.totals, fmt::join(caption.sets, "; "),
                  fmt::join(caption.limits, "\n"));
  std::string dot = fmt::format(R"(digraph answer {{
  graph [label={0}, labelloc=t, fontname=Helvetica, rankdir=LR, ordering=out, nodesep=0.12, ranksep=0.3];
  node [shape=box, style=rounded, color="{1}", fontname=Helvetica, fontsize=11, height=0.3];
  edge [color="{1}", arrowsize=0.6];
)",
                                dot_string(heading), line_grey);
  const VertexText text(scene);
  const std::vector<Item> items = fold_tree(scene.table.tree, memberships_of(scene));
  for (std::size_t i = 0; i < items.size(); ++i) {
    dot += fmt::format("  n{} [{}];\n", i, node_attributes(items[i], scene, text));
    if (items[i].parent >= 0) dot += fmt::format("  n{} -> n{};\n", items[i].parent, i);
  }
  return dot + "}\n";
}

}  // namespace tka::pictures
