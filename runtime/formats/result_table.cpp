#include "formats/write_csv.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "formats/cells.hpp"
#include "formats/numeral.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

/// Spreadsheets run a cell that starts with one of these signs, even after blanks.
bool looks_like_formula(std::string_view text) {
  if (text.starts_with('\t') || text.starts_with('\r')) return true;
  text = trim(text);
  if (text.starts_with('=') || text.starts_with('@')) return true;
  return text.size() > 1 && (text[0] == '+' || text[0] == '-') && !read_numeral(text).is_number();
}

class CsvText {
 public:
  CsvText(std::span<const Solved> trees, char delimiter)
      : numbers_trees_(trees.size() > 1), delimiter_(delimiter) {
    if (trees[0].table->byte_order_mark) text = "\xEF\xBB\xBF";
  }

  void header(const std::vector<std::string>& names) {
    if (numbers_trees_) cell("tree");
    for (const std::string& name : names) cell(name);
    end_row();
  }

  void start_row(std::size_t tree) {
    if (numbers_trees_) cell(std::to_string(tree + 1));
  }

  /// Every usual delimiter is quoted, so that no reader's guess can split a cell into a formula.
  void cell(std::string_view value) {
    const bool needs_quotes = value.find_first_of("\",;\t\r\n") != std::string_view::npos ||
                              trim(value).size() != value.size();
    if (needs_quotes) text += '"';
    if (looks_like_formula(value)) text += '\'';
    for (const char c : value) text.append(c == '"' ? 2 : 1, c);
    if (needs_quotes) text += '"';
    text += delimiter_;
  }

  void end_row() { text.back() = '\n'; }

  std::string text;

 private:
  bool numbers_trees_;
  char delimiter_;
};

bool has_word(const std::vector<std::string>& words, std::string_view wanted) {
  return std::ranges::any_of(
      words, [&](const std::string& word) { return same_word(trim(word), wanted); });
}

/// The input columns of all the trees under one list of headers. Where nesting or edges gave the
/// parents, ids and parents come first, so that the output can be read as a table.
struct InputColumns {
  bool adds_links;
  std::vector<std::string> headers;
  std::vector<std::vector<std::optional<Cells>>> by_tree;

  explicit InputColumns(std::span<const Solved> trees)
      : adds_links(!trees[0].table->parent_column) {
    for (const Solved& solved : trees) {
      auto& columns = by_tree.emplace_back(headers.size());
      for (const Cells& cells : Cells::all(*solved.table)) {
        const bool is_link = cells.is_own(solved.table->id_column) ||
                             is_one_of(trim(cells.header()), {"id", "parent"});
        if (adds_links && is_link) continue;
        std::size_t at = 0;
        while (at < headers.size() && (columns[at] || headers[at] != cells.header())) ++at;
        if (at == headers.size()) headers.push_back(cells.header());
        columns.resize(headers.size());
        columns[at] = cells;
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

/// The input rows with more columns. `cells_for(tree)` gives what writes a vertex's further cells.
template <class CellsFor>
std::string input_with(std::span<const Solved> trees, const std::vector<std::string>& added,
                       CellsFor cells_for) {
  const InputColumns input(trees);
  std::vector<std::string> headers = input.headers;
  if (input.adds_links) headers.insert(headers.begin(), {"id", "parent"});
  for (std::string header : added) {
    while (has_word(headers, header)) header += "_chosen";
    headers.push_back(header);
  }
  // Cells keep their spelling, so decimal commas keep their semicolons.
  CsvText csv(trees, trees[0].table->sheet.delimiter == ';' ? ';' : ',');
  csv.header(headers);
  for (std::size_t t = 0; t < trees.size(); ++t) {
    const TreeTable& table = *trees[t].table;
    const auto add_cells = cells_for(trees[t]);
    for (std::size_t v = 0; v < table.size(); ++v) {
      csv.start_row(t);
      if (input.adds_links) {
        const Vertex parent = table.tree.parents()[v];
        csv.cell(table.id(static_cast<Vertex>(v)));
        csv.cell(parent < 0 ? "" : table.id(parent));
      }
      for (const auto& cells : input.by_tree[t]) csv.cell(cells ? (*cells)[v] : "");
      add_cells(v, csv);
      csv.end_row();
    }
  }
  return std::move(csv.text);
}

std::string set_names(unsigned sets, const detail::Signature& signature) {
  if (sets == 0 || signature.sets.size() == 1) return sets == 0 ? "no" : "yes";
  std::string names;
  for (std::size_t set = 0; set < signature.sets.size(); ++set) {
    if ((sets >> set & 1) != 0)
      names += fmt::format("{}{}", names.empty() ? "" : " ", signature.sets[set].name);
  }
  return names;
}

}  // namespace

std::string share_header(std::size_t product, std::size_t products) {
  return products == 1 ? "share" : fmt::format("share_{}", product + 1);
}

std::string sets_csv(std::span<const Solved> trees, const detail::Signature& signature) {
  std::vector<std::string> added;
  for (const detail::ChosenSet& set : signature.sets) added.emplace_back(set.name);
  std::size_t products = 0;
  for (const Solved& solved : trees) products = std::max(products, solved.results[0].shares.size());
  for (std::size_t i = 0; i < products; ++i) added.push_back(share_header(i, products));
  const char point = trees[0].table->sheet.delimiter == ';' ? ',' : '.';
  return input_with(trees, added, [&](const Solved& solved) {
    return [&, &shares = solved.results[0].shares,
            sets = memberships(solved.results[0], *solved.table)](std::size_t v, CsvText& csv) {
      for (std::size_t set = 0; set < signature.sets.size(); ++set) {
        csv.cell(sets.empty() ? "" : (sets[v] >> set & 1) != 0 ? "yes" : "no");
      }
      for (std::size_t i = 0; i < products; ++i) {
        std::string share = shares.empty() ? "" : fmt::format("{:.12g}", shares[i][v]);
        std::ranges::replace(share, '.', point);
        csv.cell(share);
      }
    };
  });
}

std::string budgets_csv(std::span<const Solved> trees, const detail::Signature& signature,
                        std::span<const Number> budgets) {
  std::vector<std::string> added;
  for (const Number& budget : budgets) added.push_back("budget_" + budget.to_string());
  added.emplace_back("times_chosen");
  return input_with(trees, added, [&](const Solved& solved) {
    std::vector<std::vector<std::uint16_t>> plans;
    plans.reserve(solved.results.size());
    for (const Answered& result : solved.results)
      plans.push_back(memberships(result, *solved.table));
    return [&, plans = std::move(plans)](std::size_t v, CsvText& csv) {
      int times = 0;
      for (const auto& sets : plans) {
        csv.cell(sets.empty() ? "" : set_names(sets[v], signature));
        times += !sets.empty() && sets[v] != 0 ? 1 : 0;
      }
      csv.cell(std::to_string(times));
    };
  });
}

std::string frontier_csv(std::span<const Solved> trees) {
  CsvText csv(trees, ',');
  csv.header({"weight", "profit"});
  for (std::size_t t = 0; t < trees.size(); ++t) {
    for (const Totals& point : trees[t].results[0].frontier) {
      csv.start_row(t);
      csv.cell(point.weight.to_string());
      csv.cell(point.profit.to_string());
      csv.end_row();
    }
  }
  return std::move(csv.text);
}

std::string each_csv(std::span<const Solved> trees) {
  CsvText csv(trees, ',');
  csv.header({"id", "profit"});
  for (std::size_t t = 0; t < trees.size(); ++t) {
    const auto& each = trees[t].results[0].each;
    for (std::size_t v = 0; v < each.size(); ++v) {
      csv.start_row(t);
      csv.cell(trees[t].table->id(static_cast<Vertex>(v)));
      csv.cell(each[v] ? each[v]->to_string() : "");
      csv.end_row();
    }
  }
  return std::move(csv.text);
}

}  // namespace tka::formats
