#include "formats/limit_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/rational.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

double relative_slack(const LimitUse* use) {
  const double left = use->left;
  const double right = use->right;
  return left == right ? 0 : std::abs(right - left) / std::max(std::abs(left), std::abs(right));
}

}  // namespace

LimitText limit_text(const LimitUse& use, const TreeTable& table) {
  constexpr std::array signs{"<", "<=", "=", "!=", ">=", ">"};
  std::string name = fmt::format("line {}", use.line);
  if (use.group) name += ", " + printable(*use.group, 40);
  if (use.vertex)
    name += (use.subtree ? ", under " : ", at ") + printable(table.id(*use.vertex), 40);
  const detail::Rational room = detail::Rational::of(use.right) - detail::Rational::of(use.left);
  return {name,
          fmt::format("{} {} {}", use.left.to_string(),
                      signs.at(static_cast<std::size_t>(use.relation)), use.right.to_string()),
          (use.relation <= Relation::equal ? room : -room).number().to_string()};
}

std::vector<LimitText> limit_texts(std::span<const LimitUse> uses, const TreeTable& table,
                                   std::size_t max_each) {
  std::vector<LimitText> texts;
  for (std::size_t next = 0; next < uses.size();) {
    std::vector<const LimitUse*> family{&uses[next++]};
    const auto is_one_of_many = [](const LimitUse& use) { return use.group || use.vertex; };
    while (next < uses.size() && uses[next].line == family[0]->line && is_one_of_many(*family[0]) &&
           is_one_of_many(uses[next])) {
      family.push_back(&uses[next++]);
    }
    const std::size_t others = family.size() - std::min(family.size(), max_each);
    if (others > 0) std::ranges::stable_sort(family, {}, relative_slack);
    for (std::size_t i = 0; i < family.size() - others; ++i)
      texts.push_back(limit_text(*family[i], table));
    if (others > 0)
      texts.push_back({fmt::format("line {}", family[0]->line),
                       fmt::format("and {} more with no less room", others), ""});
  }
  return texts;
}

std::string loss_text(const Loss& loss) {
  if (loss.is_proven) return loss.at_most ? loss.at_most->to_string() : "no answer without it";
  std::string text = "unproved";
  if (loss.at_least) text += ", at least " + loss.at_least->to_string();
  if (loss.at_most) text += ", at most " + loss.at_most->to_string();
  return text;
}

std::string percentage(double share) { return fmt::format("{:.3g}%", 100 * share); }

}  // namespace tka::formats
