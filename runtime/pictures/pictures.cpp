#include "pictures/pictures.hpp"

#include "formats/text.hpp"
#include "pictures/graphviz.hpp"
#include "pictures/page.hpp"
#include "pictures/svg.hpp"
#include "tka/error.hpp"

namespace tka::pictures {

Kind kind_of(std::string_view path) {
  const std::string_view extension = formats::extension_of(path);
  if (formats::same_word(extension, "svg")) return Kind::svg;
  if (formats::is_one_of(extension, {"dot", "gv"})) return Kind::dot;
  if (formats::is_one_of(extension, {"html", "htm"})) return Kind::html;
  throw InputError("cannot draw " + formats::in_quotes(path) +
                   ": --draw takes a file that ends in .svg, .html or .dot");
}

std::vector<Totals> Scene::curve() const {
  std::vector<Totals> points = result.frontier;
  for (std::size_t i = 0; i < budgets.size(); ++i) {
    if (plans[i]) points.push_back({budgets[i], plans[i]->profit});
  }
  return points;
}

std::string draw(const Scene& scene, Kind kind) {
  const Caption caption(scene);
  if (kind == Kind::dot) return draw_graphviz(scene, caption);
  if (kind == Kind::html) return draw_page(scene, caption);
  const bool has_curve = !scene.curve().empty();
  return svg_element(has_curve ? draw_curve(scene, caption) : draw_tree(scene, caption), caption,
                     true);
}

}  // namespace tka::pictures
