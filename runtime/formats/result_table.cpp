#include "formats/result_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "formats/cells.hpp"
#include "formats/limit_text.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

/// Several trees share one table, with a first column that counts them.
void write_header(std::span<const Solved> trees, const std::vector<std::string>& names,
                  TableWriter& out) {
  if (trees.size() > 1) out.text("tree");
  for (const std::string& name : names) out.text(name);
  out.end_row();
}

void start_row(std::span<const Solved> trees, std::size_t tree, TableWriter& out) {
  if (trees.size() > 1) out.number(std::to_string(tree + 1));
}

bool has_word(const std::vector<std::string>& words, std::string_view wanted) {
  return std::ranges::any_of(
      words, [&](const std::string& word) { return same_word(trim(word), wanted); });
}

/// As 007, 1E5 and an id of 16 digits are.
bool is_spoilt_as_number(std::string_view cell) {
  constexpr std::size_t spreadsheet_digits = 15;
  const auto digits = static_cast<std::size_t>(std::ranges::count_if(cell, is_digit));
  const std::size_t letter = cell.find('E');
  return is_code(cell) || (digits == cell.size() && digits > spreadsheet_digits) ||
         (digits + 1 == cell.size() && letter > 0 && letter < digits);
}

/// A column on its way out. Where no types are stated, ids are text, and so is every cell of a
/// column with a code in it.
class PassedColumn {
 public:
  PassedColumn(const Cells& cells, const TreeTable& table)
      : cells_(cells),
        is_link_(cells.is_own(table.id_column) || cells.is_own(table.parent_column)) {
    for (std::size_t v = 0; v < cells.size() && !has_codes_; ++v)
      has_codes_ = is_spoilt_as_number(cells[v]);
  }

  void write(std::size_t vertex, TableWriter& out) const {
    const std::optional<Cells::Source> source = cells_.source(vertex);
    if (!source) return out.value({});
    const CellType type = source->type();
    const InputCell cell{source->text(), type.kind, &source->sheet->formats[type.format],
                         source->sheet->counts_from_1904};
    if (is_link_) return out.id(cell);
    if (has_codes_ && type.kind == CellKind::unstated) return out.code(cell);
    out.value(cell);
  }

 private:
  Cells cells_;
  bool is_link_;
  bool has_codes_ = false;
};

/// The input columns of all the trees under one list of headers. Where nesting or edges gave the
/// parents, ids and parents come first, so that the output can be read as a table.
struct InputColumns {
  bool adds_links;
  std::vector<std::string> headers;
  std::vector<std::vector<std::optional<PassedColumn>>> by_tree;

  explicit InputColumns(std::span<const Solved> trees)
      : adds_links(!trees[0].table->parent_column) {
    for (const Solved& solved : trees) {
      auto& columns = by_tree.emplace_back(headers.size());
      for (const Cells& cells : Cells::all(*solved.table)) {
        std::string header = cells.header();
        if (adds_links && cells.is_own(solved.table->id_column)) continue;
        if (adds_links && is_one_of(trim(header), {"id", "parent"})) {
          if (!solved.table->sheet.is_grid) continue;
          header.insert(0, "input ");  // beside paths or levels, it means something else
        }
        std::size_t at = 0;
        while (at < headers.size() && (columns[at] || headers[at] != header)) ++at;
        if (at == headers.size()) headers.push_back(header);
        columns.resize(headers.size());
        columns[at].emplace(cells, *solved.table);
      }
    }
    for (auto& columns : by_tree) columns.resize(headers.size());
  }
};

using Answered = Result<detail::Choice>;

/// By vertex, a bit for each set; nothing if the result has no sets.
std::vector<std::uint16_t> memberships(const Answered& result, const TreeTable& table) {
  if (!result || result->sets.empty()) return {};
  std::vector<std::uint16_t> all(table.size());
  for (std::size_t set = 0; set < result->sets.size(); ++set) {
    for (const Vertex v : result->sets[set]) all[v] |= static_cast<std::uint16_t>(1U << set);
  }
  return all;
}

std::optional<bool> is_member(const std::vector<std::uint16_t>& sets, std::size_t vertex,
                              std::size_t set) {
  return sets.empty() ? std::nullopt : std::optional((sets[vertex] >> set & 1) != 0);
}

/// The input rows with more columns. `cells_for(tree)` gives what writes a vertex's further cells.
template <class CellsFor>
void write_input_with(std::span<const Solved> trees, const std::vector<std::string>& added,
                      TableWriter& out, CellsFor cells_for) {
  const InputColumns input(trees);
  std::vector<std::string> headers = input.headers;
  if (input.adds_links) headers.insert(headers.begin(), {"id", "parent"});
  for (std::string header : added) {
    while (has_word(headers, header)) header += "_chosen";
    headers.push_back(header);
  }
  write_header(trees, headers, out);
  for (std::size_t t = 0; t < trees.size(); ++t) {
    const TreeTable& table = *trees[t].table;
    const auto add_cells = cells_for(trees[t]);
    for (std::size_t v = 0; v < table.size(); ++v) {
      start_row(trees, t, out);
      if (input.adds_links) {
        const Vertex parent = table.tree.parents()[v];
        out.text(table.id(static_cast<Vertex>(v)));
        out.text(parent < 0 ? "" : table.id(parent));
      }
      for (const auto& column : input.by_tree[t]) {
        if (column) {
          column->write(v, out);
        } else {
          out.value({});
        }
      }
      add_cells(v);
      out.end_row();
    }
  }
}

std::string set_names(unsigned sets, const detail::Signature& signature) {
  if (sets == 0) return "no";
  std::string names;
  for (std::size_t set = 0; set < signature.sets.size(); ++set) {
    if ((sets >> set & 1) != 0)
      names += fmt::format("{}{}", names.empty() ? "" : " ", signature.sets[set].name);
  }
  return names;
}

/// The columns of --importance, if any tree has losses.
class LossColumns {
 public:
  LossColumns(std::span<const Solved> trees, const detail::Signature& signature,
              std::vector<std::string>& headers) {
    for (const Solved& solved : trees) sets_ = std::max(sets_, solved.results[0].importance.size());
    for (std::size_t set = 0; set < sets_; ++set) {
      const std::string header =
          sets_ == 1 ? "importance" : fmt::format("importance_{}", signature.sets[set].name);
      headers.insert(headers.end(), {header, header + "_note"});
    }
  }

  void write(const Report& result, std::size_t vertex, TableWriter& out) const {
    for (std::size_t set = 0; set < sets_; ++set) {
      const std::span<const Loss> losses =
          result.importance.empty() ? std::span<const Loss>() : result.importance[set];
      const auto loss =
          std::ranges::lower_bound(losses, static_cast<Vertex>(vertex), {}, &Loss::vertex);
      const bool is_listed = loss != losses.end() && std::cmp_equal(loss->vertex, vertex);
      const bool is_a_number = is_listed && loss->is_proven && loss->at_most;
      out.number(is_a_number ? loss_text(*loss) : "");
      out.text(is_listed && !is_a_number ? loss_text(*loss) : "");
    }
  }

 private:
  std::size_t sets_ = 0;
};

/// `added` has a header for each result.
void write_side_by_side(std::span<const Solved> trees, const detail::Signature& signature,
                        std::vector<std::string> added, TableWriter& out) {
  const std::size_t count = added.size();
  added.emplace_back("times_chosen");
  const LossColumns losses(trees, signature, added);
  write_input_with(trees, added, out, [&](const Solved& solved) {
    std::vector<std::vector<std::uint16_t>> plans(count);
    for (std::size_t i = 0; i < solved.results.size(); ++i)
      plans[i] = memberships(solved.results[i], *solved.table);
    return [&, plans = std::move(plans), &first = solved.results[0]](std::size_t v) {
      int times = 0;
      for (const auto& sets : plans) {
        if (signature.sets.size() == 1) {
          out.flag(is_member(sets, v, 0));
        } else {
          out.text(sets.empty() ? "" : set_names(sets[v], signature));
        }
        times += !sets.empty() && sets[v] != 0 ? 1 : 0;
      }
      out.number(std::to_string(times));
      losses.write(first, v, out);
    };
  });
}

}  // namespace

std::string share_header(std::size_t product, std::size_t products) {
  return products == 1 ? "share" : fmt::format("share_{}", product + 1);
}

void write_sets(std::span<const Solved> trees, const detail::Signature& signature,
                TableWriter& out) {
  std::vector<std::string> added;
  for (const detail::ChosenSet& set : signature.sets) added.emplace_back(set.name);
  std::size_t products = 0;
  for (const Solved& solved : trees) products = std::max(products, solved.results[0].shares.size());
  for (std::size_t i = 0; i < products; ++i) added.push_back(share_header(i, products));
  std::size_t distances = 0;
  for (const Solved& solved : trees)
    distances = std::max(distances, solved.results[0].centres.size());
  for (std::size_t i = 0; i < distances; ++i)
    added.push_back(distances == 1 ? "centre" : fmt::format("centre_{}", i + 1));
  const LossColumns losses(trees, signature, added);
  write_input_with(trees, added, out, [&](const Solved& solved) {
    return [&, &shares = solved.results[0].shares, &centres = solved.results[0].centres,
            &result = solved.results[0], table = solved.table,
            sets = memberships(solved.results[0], *solved.table)](std::size_t v) {
      for (std::size_t set = 0; set < signature.sets.size(); ++set) {
        out.flag(is_member(sets, v, set));
      }
      for (std::size_t i = 0; i < products; ++i) {
        out.number(shares.empty() ? "" : fmt::format("{:.12g}", shares[i][v]));
      }
      for (std::size_t i = 0; i < distances; ++i)
        out.text(centres.empty() || centres[i][v] < 0 ? "" : table->id(centres[i][v]));
      losses.write(result, v, out);
    };
  });
}

void write_budgets(std::span<const Solved> trees, const detail::Signature& signature,
                   std::span<const Number> budgets, TableWriter& out) {
  std::vector<std::string> added;
  for (const Number& budget : budgets) added.push_back("budget_" + budget.to_string());
  write_side_by_side(trees, signature, std::move(added), out);
}

void write_plans(std::span<const Solved> trees, const detail::Signature& signature,
                 TableWriter& out) {
  std::vector<std::string> added;
  for (const Solved& solved : trees) {
    while (added.size() < solved.results.size())
      added.push_back(fmt::format("plan_{}", added.size() + 1));
  }
  write_side_by_side(trees, signature, std::move(added), out);
}

void write_frontier(std::span<const Solved> trees, TableWriter& out) {
  write_header(trees, {"weight", "profit"}, out);
  for (std::size_t t = 0; t < trees.size(); ++t) {
    for (const Totals& point : trees[t].results[0].frontier) {
      start_row(trees, t, out);
      out.number(point.weight.to_string());
      out.number(point.profit.to_string());
      out.end_row();
    }
  }
}

void write_each(std::span<const Solved> trees, TableWriter& out) {
  write_header(trees, {"id", "profit"}, out);
  for (std::size_t t = 0; t < trees.size(); ++t) {
    const auto& each = trees[t].results[0].each;
    for (std::size_t v = 0; v < each.size(); ++v) {
      start_row(trees, t, out);
      out.text(trees[t].table->id(static_cast<Vertex>(v)));
      out.number(each[v] ? each[v]->to_string() : "");
      out.end_row();
    }
  }
}

}  // namespace tka::formats
