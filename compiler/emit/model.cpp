#include "emit/model.hpp"

#include <fmt/format.h>

#include <array>

#include "emit/names.hpp"

namespace tkac {
namespace {

constexpr std::array op_names{
    "constant",  "param",     "cell",     "add",         "negate",      "multiply", "reciprocal",
    "remainder", "min",       "max",      "abs",         "conditional", "sum",      "product",
    "share",     "truth",     "negation", "conjunction", "equivalence", "exists",   "compare",
    "has_text",  "in_set",    "in_label", "in_group",    "same",        "parent",   "ancestor",
    "within",    "next",      "before",   "near",        "pairs",       "distance", "served",
    "group_sum", "group_min", "group_max"};
static_assert(op_names.size() == static_cast<std::size_t>(tka::detail::Op::group_max) + 1);

template <class Items, class Literal>
std::string write_each(Listing& out, std::string_view type, const std::string& name,
                       const Items& items, Literal literal) {
  std::vector<std::string> literals;
  literals.reserve(items.size());
  for (const auto& item : items) literals.push_back(literal(item));
  return out.array(type, name, literals);
}

std::string limit_literal(const tka::detail::LimitRule& limit) {
  constexpr std::array kinds{"whole",   "each_group", "each_subtree",
                             "counted", "each_path",  "each_distance"};
  return fmt::format("{{LimitRule::Kind::{}, {}, {}, {}, {}, {}, {}, {}, {}}}",
                     kinds.at(static_cast<std::size_t>(limit.kind)), limit.left,
                     relation_literal(limit.relation), limit.right, limit.line, limit.subject,
                     limit.range, limit.requirement, limit.grouping);
}

}  // namespace

void write_model(const NumericModel& numbers, Listing& out) {
  out.line("\nnamespace numbers {{");
  out.line("using ::tka::detail::Expression, ::tka::detail::Factor, ::tka::detail::LimitRule,");
  out.line(
      "    ::tka::detail::Model, ::tka::detail::Op, ::tka::detail::Param, "
      "::tka::detail::Statement;\n");
  out.line(
      "// An operand is the index of an earlier expression; tka/detail/model.hpp explains each "
      "form.");
  int index = 0;
  std::vector<std::string> fields;
  const auto field = [&](std::string_view name, const auto& value) {
    fields.push_back(fmt::format(".{} = {}", name, value));
  };
  field("expressions",
        write_each(out, "Expression", "expressions", numbers.expressions, [&](const auto& own) {
          return fmt::format("/* {} */ {{Op::{}, {}, {}, {}}}", index++,
                             op_names.at(static_cast<std::size_t>(own.op)), own.a, own.b, own.c);
        }));
  field("texts", out.texts("texts", numbers.texts));
  field("text_columns", out.texts("text_columns", numbers.text_columns));
  field("params", write_each(out, "Param", "params", numbers.params, [](const auto& own) {
          return fmt::format("{{{}, {}, {}}}", view_literal(own.name), own.value, own.is_settable);
        }));
  field("derived_labels",
        write_each(out, "::tka::detail::Ref", "derived_labels", numbers.derived_labels,
                   [](tka::detail::Ref ref) { return std::to_string(ref); }));
  field("tied_sets", numbers.tied_sets);
  field("factors", write_each(out, "Factor", "factors", numbers.factors, [](const auto& own) {
          constexpr std::array ranges{"ancestry", "subtree", "route"};
          return fmt::format("{{{}, {}, {}, Factor::Range::{}}}", own.slot, own.value, own.place,
                             ranges.at(static_cast<std::size_t>(own.range)));
        }));
  field("limits", write_each(out, "LimitRule", "limits", numbers.limits, limit_literal));
  field("requirements",
        write_each(out, "Statement", "requirements", numbers.requirements, [](const auto& own) {
          return fmt::format("{{{}, {}, {}}}", view_literal(own.place), view_literal(own.text),
                             own.is_in_automaton);
        }));
  field("objective", numbers.objective);
  field("minimises", numbers.minimises);
  field("reads_other_vertices", numbers.reads_other_vertices);
  if (!numbers.distances.empty()) {
    field("distances", write_each(out, "::tka::detail::Distance", "distances", numbers.distances,
                                  [](const auto& own) {
                                    return fmt::format("{{{}, {}, {}, {}}}", own.slot,
                                                       own.is_centre, own.length, own.place);
                                  }));
  }
  if (!numbers.groupings.empty()) {
    field("groupings", write_each(out, "::tka::detail::Grouping", "groupings", numbers.groupings,
                                  [](const auto& own) {
                                    return fmt::format("{{{}, {}, {}}}", own.slot, own.column,
                                                       own.within);
                                  }));
  }
  out.braced("constexpr Model model", fields);
  out.line("}}  // namespace numbers\n");
}

}  // namespace tkac
