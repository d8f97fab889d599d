#include "formats/parents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <unordered_map>
#include <utility>
#include <vector>

#include "formats/float_ids.hpp"
#include "formats/id_index.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::string_view lost_digits = "is a float too long to keep every digit of an id";
constexpr std::string_view keep_digits = "; keep the ids and the parents as text or as integers";

/// The treatment that the flags give, which is `refuse` if none does.
UnknownParents stated_treatment(std::string_view parent, std::string_view child,
                                const ReadOptions& options) {
  if (options.root == parent) return UnknownParents::add;
  if (options.root == child) return UnknownParents::drop;
  return options.unknown_parents;
}

[[noreturn]] void refuse_unknown(std::string_view parent, const std::string& complaint) {
  throw InputError(
      fmt::format("{}. If {} is a vertex, as the root of an edge list is, use --unknown-parents "
                  "add; if the tree was cut from a larger one, use --unknown-parents drop",
                  complaint, in_quotes(parent)));
}

class ParentLinker {
 public:
  ParentLinker(Sheet& sheet, std::size_t ids, std::size_t parent_ids, const ReadOptions& options,
               Warnings& warnings)
      : sheet_(sheet),
        ids_(ids),
        parent_ids_(parent_ids),
        options_(options),
        warnings_(warnings),
        index_(IdIndex::of_all_rows(sheet, ids)) {}

  /// Also gives the parents that are added their rows.
  std::vector<Vertex> parents() {
    std::vector<Vertex> parents = index_.find_all(parent_ids_);
    for (std::size_t row = 0; row < parents.size(); ++row) {
      const Vertex parent = parent_of(row, parents[row]);
      parents[row] = parent == static_cast<Vertex>(row) ? -1 : parent;
    }
    if (const auto slip = slip_of_case()) warnings_.push_back(*slip);
    if (dropped_ > 1 && std::ranges::all_of(parents, [](Vertex v) { return v < 0; })) {
      warnings_.push_back(fmt::format(
          "{}: no parent in column {} is an id, so every vertex is a root; if another column holds "
          "the parents, name it with --column parent=HEADER",
          sheet_.file(), in_quotes(sheet_.header(parent_ids_))));
    }
    for (const auto& [id, child] : added_rows_) {
      const std::size_t row = sheet_.add_row(sheet_.line(child));
      sheet_.set(row, ids_, id);
      if (sheet_.type(child, parent_ids_).kind != sheet_.type(row, ids_).kind)
        sheet_.set_type(row, ids_, sheet_.type(child, parent_ids_));
    }
    parents.resize(sheet_.rows(), -1);
    return parents;
  }

 private:
  enum class Doubt { digits, error_value, zero };

  std::string_view name_in(std::size_t row) const { return sheet_.cell(row, parent_ids_); }
  std::string_view id_of(Vertex vertex) const {
    return sheet_.cell(static_cast<std::size_t>(vertex), ids_);
  }
  std::string about(std::size_t row, std::string_view remark) const {
    return fmt::format("{}: the parent {} {}", sheet_.place(row), in_quotes(name_in(row)), remark);
  }
  void warn_once(Doubt doubt, std::size_t row, std::string_view remark) {
    if (doubts_.insert(doubt).second) warnings_.push_back(about(row, remark));
  }

  bool is_rounded(std::size_t row, std::size_t column) const {
    const std::string_view text = sheet_.cell(row, column);
    return text.size() >= 5 && may_have_lost_digits(text, sheet_.type(row, column).kind);
  }

  /// `spelled_so` is the row whose id is the parent's very text.
  Vertex parent_of(std::size_t row, Vertex spelled_so) {
    // Ids that were rounded in the same way, and still differ, are as good as any.
    if (is_rounded(row, parent_ids_) &&
        (spelled_so < 0 || !is_rounded(static_cast<std::size_t>(spelled_so), ids_)))
      return by_float(row);
    if (spelled_so >= 0 || name_in(row).empty()) return spelled_so;
    const Vertex found = index_.find_loosely(name_in(row));
    return found >= 0 ? found : with_no_row(row);
  }

  Vertex by_float(std::size_t row) {
    if (!floats_) floats_.emplace(sheet_, ids_, sheet_.type(row, parent_ids_).kind);
    const FloatIds::Match match = floats_->find(name_in(row));
    if (match.other_row >= 0) {
      throw InputError(about(
          row, fmt::format("{}, and may be {} or {}{}", lost_digits, in_quotes(id_of(match.row)),
                           in_quotes(id_of(match.other_row)), keep_digits)));
    }
    if (match.row < 0 &&
        stated_treatment(name_in(row), sheet_.cell(row, ids_), options_) == UnknownParents::refuse)
      throw InputError(
          about(row, fmt::format("{}, and no id is near it{}", lost_digits, keep_digits)));
    const std::string outcome =
        match.row < 0 ? "no id is near it" : "is taken as " + in_quotes(id_of(match.row));
    warn_once(Doubt::digits, row, fmt::format("{}, and {}{}", lost_digits, outcome, keep_digits));
    return match.row < 0 ? with_no_row(row) : match.row;
  }

  Vertex with_no_row(std::size_t row) {
    const std::string_view name = name_in(row);
    if (is_error_value(name) || sheet_.type(row, parent_ids_).kind == CellKind::error) {
      const bool is_taken =
          is_root_mark(name) || options_.unknown_parents != UnknownParents::refuse;
      const std::string remark = "is an error value, as a formula that failed leaves";
      if (!is_taken)
        throw InputError(about(row, remark + "; mend it, or empty the cell of a root"));
      warn_once(Doubt::error_value, row, remark + ", so the row is cut from its tree");
    }
    std::string id = options_.root == name ? *options_.root : without_fraction(name);
    if (options_.root != id && is_root_mark(name)) {
      if (id == "0" && options_.unknown_parents == UnknownParents::add)
        warn_once(Doubt::zero, row,
                  "marks a root, and gets no row; if it is a vertex, use --root 0");
      return -1;
    }
    unknown_.try_emplace(folded(name), row);
    const UnknownParents treatment = stated_treatment(id, sheet_.cell(row, ids_), options_);
    if (treatment == UnknownParents::drop) {
      ++dropped_;
      return -1;
    }
    if (treatment == UnknownParents::refuse) {
      if (const auto slip = slip_of_case()) throw InputError(*slip);
      refuse_unknown(name, fmt::format("{}: unknown parent {} in column {}: no row has this id",
                                       sheet_.place(row), in_quotes(name),
                                       in_quotes(sheet_.header(parent_ids_))));
    }
    const auto [entry, is_new] =
        added_.emplace(std::move(id), static_cast<Vertex>(sheet_.rows() + added_.size()));
    if (is_new) added_rows_.emplace_back(entry->first, row);
    return entry->second;
  }

  /// About an unknown parent that is an id in another case. It takes a pass over the ids.
  std::optional<std::string> slip_of_case() const {
    for (std::size_t row = 0; !unknown_.empty() && row < sheet_.rows(); ++row) {
      const std::string_view id = sheet_.cell(row, ids_);
      const auto child =
          std::ranges::all_of(id, is_digit) ? unknown_.end() : unknown_.find(folded(id));
      if (child == unknown_.end()) continue;
      return about(child->second,
                   fmt::format("is unknown: it differs in case from the id {} on line {}",
                               in_quotes(id), sheet_.line(row)));
    }
    return {};
  }

  Sheet& sheet_;
  std::size_t ids_;
  std::size_t parent_ids_;
  const ReadOptions& options_;
  Warnings& warnings_;
  IdIndex index_;
  std::optional<FloatIds> floats_;
  std::set<Doubt> doubts_;
  std::unordered_map<std::string, std::size_t> unknown_;  // in lower case, with the first child
  std::size_t dropped_ = 0;
  std::unordered_map<std::string, Vertex> added_;
  std::vector<std::pair<std::string_view, std::size_t>> added_rows_;  // likewise with that child
};

}  // namespace

Draft link_by_parents(Sheet sheet, std::size_t id_column, std::size_t parent_column,
                      const ReadOptions& options, Warnings& warnings) {
  std::vector<Vertex> parents =
      ParentLinker(sheet, id_column, parent_column, options, warnings).parents();
  return {std::move(sheet), id_column, std::move(parents), parent_column};
}

UnknownParents treatment_of(std::string_view parent, std::string_view child,
                            const ReadOptions& options, const std::string& complaint) {
  const UnknownParents treatment = stated_treatment(parent, child, options);
  if (treatment == UnknownParents::refuse) refuse_unknown(parent, complaint);
  return treatment;
}

}  // namespace tka::formats
