#include "formats/write_csv.hpp"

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

/// For each set and vertex, whether it is a member; nothing if the result has no sets.
std::vector<std::vector<bool>> memberships(const Solved& solved) {
  std::vector<std::vector<bool>> sets;
  if (!*solved.result) return sets;
  for (const std::vector<Vertex>& members : (*solved.result)->sets) {
    auto& flags = sets.emplace_back(solved.table->size());
    for (const Vertex v : members) flags[static_cast<std::size_t>(v)] = true;
  }
  return sets;
}

}  // namespace

std::string sets_csv(std::span<const Solved> trees, const detail::Signature& signature) {
  const InputColumns input(trees);
  std::vector<std::string> headers = input.headers;
  if (input.adds_links) headers.insert(headers.begin(), {"id", "parent"});
  for (const detail::ChosenSet& set : signature.sets) {
    std::string header(set.name);
    while (has_word(headers, header)) header += "_chosen";
    headers.push_back(header);
  }
  // Cells keep their spelling, so decimal commas keep their semicolons.
  CsvText csv(trees, trees[0].table->sheet.delimiter == ';' ? ';' : ',');
  csv.header(headers);
  for (std::size_t t = 0; t < trees.size(); ++t) {
    const TreeTable& table = *trees[t].table;
    const auto sets = memberships(trees[t]);
    for (std::size_t v = 0; v < table.size(); ++v) {
      csv.start_row(t);
      if (input.adds_links) {
        const Vertex parent = table.tree.parents()[v];
        csv.cell(table.id(static_cast<Vertex>(v)));
        csv.cell(parent < 0 ? "" : table.id(parent));
      }
      for (const auto& cells : input.by_tree[t]) csv.cell(cells ? (*cells)[v] : "");
      for (std::size_t s = 0; s < signature.sets.size(); ++s) {
        csv.cell(s >= sets.size() ? "" : sets[s][v] ? "yes" : "no");
      }
      csv.end_row();
    }
  }
  return std::move(csv.text);
}

std::string frontier_csv(std::span<const Solved> trees) {
  CsvText csv(trees, ',');
  csv.header({"weight", "profit"});
  for (std::size_t t = 0; t < trees.size(); ++t) {
    for (const Totals& point : trees[t].result->frontier) {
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
    const auto& each = trees[t].result->each;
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
