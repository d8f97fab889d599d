#include "pictures/page.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "formats/limit_text.hpp"
#include "page_parts.hpp"
#include "pictures/figure.hpp"
#include "pictures/markup.hpp"
#include "pictures/palette.hpp"
#include "pictures/svg.hpp"

namespace tka::pictures {
namespace {

/// Appends `"key":[...],` with the text that `element` gives for each index.
template <class Element>
void append_strings(std::string& json, std::string_view key, std::size_t count, Element element) {
  json += fmt::format("\"{}\":[", key);
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) json += ',';
    append_json_string(json, element(i));
  }
  json += "],\n";
}

void append_sets(std::string& json, const Scene& scene, std::size_t count) {
  append_strings(json, "setNames", count,
                 [&](std::size_t set) { return scene.signature.sets[set].name; });
  append_strings(json, "colours", count, colour_of);
  append_strings(json, "shapes", count, shape_of);
}

void append_values(std::string& json, const Scene& scene, const VertexText& text) {
  const std::size_t n = scene.table.size();
  append_strings(json, "ids", n,
                 [&](std::size_t v) { return scene.table.id(static_cast<Vertex>(v)); });
  // Most labels are the id, and are left out.
  json += "\"labels\":{";
  for (Vertex v = 0; v < static_cast<Vertex>(n); ++v) {
    const std::string label = text.label(v);
    if (label == scene.table.id(v)) continue;
    json += fmt::format("{}\"{}\":", json.back() == '{' ? "" : ",", v);
    append_json_string(json, label);
  }
  json += "},\n\"columns\":[";
  for (const formats::Cells& cells : text.columns()) {
    json += json.back() == '[' ? "{" : ",{";
    append_strings(json, "cells", n, [&](std::size_t v) { return cells[v]; });
    json += "\"header\":";
    append_json_string(json, cells.header());
    json += '}';
  }
  json += "],\n";
}

/// One answer: its words, its members as pairs of a vertex and its sets, its shares and its
/// centres.
void append_plan(std::string& json, const Scene& scene) {
  const Caption caption(scene);
  json += '{';
  append_strings(json, "legend", caption.sets.size(),
                 [&](std::size_t set) { return caption.sets[set]; });
  append_strings(json, "limits", caption.limits.size(),
                 [&](std::size_t at) { return caption.limits[at]; });
  const VertexText text(scene);
  append_strings(json, "shares", scene.result.shares.empty() ? 0 : scene.table.size(),
                 [&](std::size_t v) { return text.shares(static_cast<Vertex>(v)); });
  const std::size_t served = scene.result.centres.empty() ? 0 : scene.table.size();
  append_strings(json, "centres", served,
                 [&](std::size_t v) { return text.centres(static_cast<Vertex>(v)); });
  append_strings(json, "areaColours", served, [&](std::size_t v) {
    const int area = text.area(static_cast<Vertex>(v));
    return area < 0 ? "" : colour_of(static_cast<std::size_t>(area));
  });
  json += "\"members\":[";
  const std::vector<Membership> memberships = memberships_of(scene);
  for (std::size_t v = 0; v < memberships.size(); ++v) {
    if (memberships[v] != 0)
      json += fmt::format("{}[{},{}]", json.back() == '[' ? "" : ",", v, memberships[v]);
  }
  json += fmt::format(R"(],"answered":{},"budget":"{}","totals":)", bool(scene.result),
                      scene.capacity ? scene.capacity->to_string() : "");
  append_json_string(json, caption.totals);
  json += '}';
}

/// Each has its vertex, its set, its words, and its size: null if no answer is left, and -1 if it
/// is not proven.
void append_losses(std::string& json, const Scene& scene) {
  json += "\"losses\":[";
  for (std::size_t set = 0; set < scene.result.importance.size(); ++set) {
    for (const Loss& loss : scene.result.importance[set]) {
      json += fmt::format("{}[{},{},", json.back() == '[' ? "" : ",", loss.vertex, set);
      append_json_string(json, formats::loss_text(loss));
      json += fmt::format(",{}]", !loss.is_proven ? "-1"
                                  : loss.at_most  ? loss.at_most->to_string()
                                                  : "null");
    }
  }
  json += "],\n";
}

std::string page_data(const Scene& scene) {
  std::vector<Scene> plans;
  plans.reserve(scene.plans.size() + 1);
  for (std::size_t i = 0; i < scene.plans.size(); ++i)
    plans.push_back({scene.table, scene.signature, scene.plans[i],
                     scene.budgets.empty() ? scene.capacity : scene.budgets[i]});
  if (plans.empty()) plans.push_back(scene);

  std::string json = "{\"plans\":[";
  std::vector<Membership> in_any(scene.table.size());
  std::size_t sets = 0;
  for (const Scene& plan : plans) {
    if (json.back() != '[') json += ",\n";
    append_plan(json, plan);
    std::ranges::transform(in_any, memberships_of(plan), in_any.begin(), std::bit_or());
    if (plan.result) sets = plan.result->sets.size();
  }
  json += "],\n";
  const VertexText text(scene);
  append_sets(json, scene, sets);
  append_losses(json, scene);
  json += fmt::format("\"byBudget\":{},\n", !scene.budgets.empty());
  append_values(json, scene, text);

  const std::vector<Item> items = fold_tree(scene.table.tree, in_any);
  std::vector<Vertex> shown;
  for (const Item& item : items) {
    if (item.kind == Item::Kind::vertex) shown.push_back(item.vertex);
  }
  return json +
         fmt::format("\"parents\":[{}],\n\"levelOrder\":[{}],\n\"shown\":[{}],\n\"named\":{}}}",
                     fmt::join(scene.table.tree.parents(), ","),
                     fmt::join(level_order(scene.table.tree), ","), fmt::join(shown, ","),
                     !Figure(items, text).is_dense);
}

}  // namespace

std::string draw_page(const Scene& scene, const Caption& caption) {
  std::string curve;
  if (!scene.curve().empty()) {
    curve =
        fmt::format("<section id=\"curve\">\n<h2>Best profit for each budget</h2>\n{}</section>",
                    svg_element(draw_curve(scene, caption), caption, false));
  }
  return fmt::format(fmt::runtime(page_html), fmt::arg("title", xml_text(caption.title)),
                     fmt::arg("totals", xml_text(caption.totals)), fmt::arg("style", page_style),
                     fmt::arg("curve", curve), fmt::arg("data", page_data(scene)),
                     fmt::arg("script", page_script));
}

}  // namespace tka::pictures
