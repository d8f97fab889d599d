#include "pictures/caption.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "formats/limit_text.hpp"
#include "formats/text.hpp"
#include "pictures/markup.hpp"

namespace tka::pictures {
namespace {

/// File names need not be UTF-8.
std::string name_in_title(std::string_view path) {
  return formats::printable(path.substr(path.rfind('/') + 1), 60);
}

std::string totals_of(const Scene& scene) {
  const auto& result = scene.result;
  const std::string capacity = scene.capacity ? scene.capacity->to_string() : "";
  if (!result) {
    if (result.status != Status::infeasible) return "No answer: a limit was reached first";
    return "Infeasible: no choice is allowed" +
           (capacity.empty() ? "" : " at capacity " + capacity);
  }
  const Number objective = result.objective.value_or(result->profit);
  std::string text = fmt::format(
      "{}: {} {}", result.status == Status::optimal ? "Optimal" : "Feasible",
      compare(objective, result->profit) == 0 ? "profit" : "objective", objective.to_string());
  if (result.status != Status::optimal && result.bound) {
    text += fmt::format(" ({}at most {} is possible)",
                        compare(objective, result->profit) == 0 ? "" : "a profit of ",
                        result.bound->to_string());
  }
  text += ", weight " + result->weight.to_string();
  return capacity.empty() ? text : text + " of capacity " + capacity;
}

/// "Weight (cost)": the total, and what it adds up.
std::string axis_name(std::string_view total, const detail::Signature& signature,
                      detail::Amount detail::ChosenSet::*role) {
  std::vector<std::string> parts;
  for (const detail::ChosenSet& set : signature.sets) {
    const detail::Amount amount = set.*role;
    std::string part;
    if (amount.expression >= 0) return std::string(total);
    if (amount.column >= 0) {
      part = signature.columns[static_cast<std::size_t>(amount.column)];
    } else if (amount.constant != 0) {
      part = fmt::format("{} for each in {}", amount.constant, set.name);
    }
    if (!part.empty() && std::ranges::count(parts, part) == 0) parts.push_back(part);
  }
  const std::string sum = fmt::format("{}", fmt::join(parts, " + "));
  if (sum.empty() || formats::same_word(sum, total)) return std::string(total);
  return fmt::format("{} ({})", total, shortened(sum, 48));
}

}  // namespace

Caption::Caption(const Scene& scene)
    : title(fmt::format("{} on {}", name_in_title(scene.signature.name),
                        name_in_title(scene.table.sheet.file()))),
      totals(totals_of(scene)),
      weight_axis(axis_name(scene.budgets.empty() ? "Weight" : "Budget", scene.signature,
                            &detail::ChosenSet::costs)),
      profit_axis(axis_name("Profit", scene.signature, &detail::ChosenSet::earns)) {
  constexpr std::size_t max_of_one_line = 3;
  for (const auto& [name, use, slack] :
       formats::limit_texts(scene.result.limits, scene.table, max_of_one_line)) {
    limits.push_back(shortened(fmt::format("Limit on {}: {}", name, use), 120));
  }
  for (std::size_t set = 0; scene.result && set < scene.result->sets.size(); ++set) {
    sets.push_back(fmt::format("{}: {} of {}", shortened(scene.signature.sets[set].name, 40),
                               scene.result->sets[set].size(), scene.table.size()));
  }
}

VertexText::VertexText(const Scene& scene)
    : table_(scene.table), shares_(scene.result.shares), centres_(scene.result.centres) {
  if (!centres_.empty()) {
    std::vector<int> numbers(table_.size() + 1, -1);  // from centre -1 up
    int count = 0;
    for (const Vertex centre : centres_[0]) {
      if (centre >= 0 && numbers[centre + 1] < 0) numbers[centre + 1] = count++;
      areas_.push_back(numbers[centre + 1]);
    }
  }
  for (const formats::Cells& cells : formats::Cells::all(table_)) {
    if (cells.is_own(table_.id_column)) continue;
    columns_.push_back(cells);
    if (!names_ && formats::is_one_of(cells.header(), {"name", "label"})) names_ = cells;
  }
}

std::string VertexText::label(Vertex vertex) const {
  constexpr std::size_t longest = 32;
  const std::string_view id = table_.id(vertex);
  const std::string_view name = names_ ? (*names_)[static_cast<std::size_t>(vertex)] : "";
  const bool is_clade =
      table_.format == formats::Format::newick && !table_.tree.children(vertex).empty();
  if (is_clade && name != id) return {};
  const bool adds_name = !name.empty() && name != id && std::ranges::all_of(id, formats::is_digit);
  return shortened(adds_name ? fmt::format("{} {}", id, name) : std::string(id), longest);
}

std::string VertexText::shares(Vertex vertex) const {
  std::string text;
  for (const std::vector<double>& product : shares_)
    text += ' ' + formats::percentage(product[vertex]);
  return text;
}

std::string VertexText::centres(Vertex vertex) const {
  std::string text;
  for (const std::vector<Vertex>& nearest : centres_) {
    if (nearest[vertex] >= 0 && nearest[vertex] != vertex)
      text += " → " + shortened(table_.id(nearest[vertex]), 32);
  }
  return text;
}

std::string VertexText::details(Vertex vertex) const {
  constexpr std::size_t max_values = 12;
  std::string text = shortened(table_.id(vertex), 140);
  if (!shares_.empty()) text += "\nshare:" + shares(vertex);
  if (const std::string served = centres(vertex); !served.empty()) text += "\nnearest" + served;
  std::size_t values = 0;
  for (const formats::Cells& cells : columns_) {
    const std::string_view value = cells[static_cast<std::size_t>(vertex)];
    if (value.empty() || cells.is_own(table_.parent_column)) continue;
    if (++values > max_values) break;
    text += fmt::format("\n{}: {}", shortened(cells.header(), 40), shortened(value, 60));
  }
  return text;
}

}  // namespace tka::pictures
