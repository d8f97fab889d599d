#pragma once

// The compiler as a library, `tka::compiler`: what the tkac command does, at run time. Mistakes
// throw InputError or LimitError with the command's message.

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tka/detail/program.hpp"
#include "tka/frame.hpp"
#include "tka/tka.hpp"

namespace tka {

namespace detail {
class Compilation;
struct SolvedTree;

/// For the language packages: by the rules for DOT and GraphML, the index of the edge that leads to
/// each node from its parent, if there is one.
std::vector<std::optional<std::size_t>> edges_from_parents(
    const std::vector<std::string>& nodes, const std::vector<std::pair<Vertex, Vertex>>& edges,
    bool is_directed, std::optional<Vertex> root);

/// For the language packages: the short decimal that adding up steps such as 0.1 just missed, and
/// otherwise the number's own shortest decimal.
Number without_float_noise(double budget);
}  // namespace detail

struct CompileOptions {
  std::vector<std::string> params{};  ///< each NAME=VALUE, as -D takes it
  std::vector<std::filesystem::path> import_folders{};
  std::optional<int> max_states{};
};

/// What to ask of a model.
struct Query {
  Capacity capacity{};
  Options options{};
  std::vector<Number> budgets{};      ///< rising; in place of a capacity, an answer for each
  std::optional<Frame> attributes{};  ///< joined to the tree by id
  /// Any flags of `tkac solve` on the tree, the question and the results, such as "--root=a" or
  /// "--draw=plan.svg". They override the fields above.
  std::vector<std::string> flags{};
  /// If set, the solve runs on a thread of its own, and the caller's thread calls this every 50 ms.
  /// What it throws stops the solve, and is passed on.
  std::function<void()> poll{};
  /// The same, but it is called only when the standing has changed, and last when the solve ends.
  /// It takes the place of `options.standing`.
  std::function<void(const Standing&)> watch{};
  std::optional<Plans> plans{};
};

/// Its totals, and `sets`: the vertices of each set, in the order of `Model::sets`.
using Choice = detail::Choice;

/// One tree and the answer on it. Copies share their data, and are for one thread at a time.
class Solution {
 public:
  /// With several budgets, these are the last one's, and with several plans the first's.
  const Result<Choice>& result() const;
  Capacity capacity() const;
  /// As the query and its flags gave them.
  const Options& options() const;
  /// With several budgets or plans, the solution for each.
  std::vector<Solution> plans() const;
  /// Whether those are for budgets, and so make a curve.
  bool has_budgets() const;

  /// Its vertices are the rows that are not empty, and then those that a flag added.
  const Tree& tree() const;
  std::string_view id(Vertex vertex) const;
  /// For a frame: the vertex's own row, and a cell that holds its id.
  std::optional<std::size_t> row(Vertex vertex) const;
  std::optional<Frame::Place> place_of_id(Vertex vertex) const;
  /// The column of the frame whose header `table` puts over the ids.
  std::optional<std::size_t> id_column() const;

  /// Whether `table` shows the frame's cells as they were given. A new root, attributes with the
  /// same headers and ids made from paths may change them.
  bool keeps_cells() const;

  /// What was doubtful in the input.
  const std::vector<std::string>& warnings() const;
  /// Why there is no answer, or no proven one; else empty. Finding lines that conflict takes
  /// solves.
  std::string reason() const;

  /// What the command prints. With a `width`, long sets are cut short.
  std::string summary(std::size_t width = 0) const;
  std::string json() const;
  /// What --output writes.
  Frame table() const;
  /// What that table lists: the `input`, the `frontier`, or the optimum for `each` vertex.
  std::string_view table_of() const;
  /// `format` is svg, html or dot.
  std::string picture(std::string_view format = "svg") const;
  /// A table or a picture, by the extension.
  void save(const std::filesystem::path& file) const;
  /// The tree and every answer on it, for `Model::restore` of this or a later release.
  std::string to_bytes() const;

 private:
  friend class Model;
  explicit Solution(std::shared_ptr<detail::SolvedTree> solved,
                    std::optional<std::size_t> plan = {})
      : solved_(std::move(solved)), plan_(plan) {}

  std::shared_ptr<detail::SolvedTree> solved_;
  std::optional<std::size_t> plan_;
};

enum class ExplainAs { text, json, dot };

struct EmitOptions {
  std::string header_name;   ///< as the source includes it
  std::string name_space{};  ///< may be nested; if empty, the stem of the model's file
  bool with_main = false;
};

struct Emitted {
  std::string header;
  std::string source;
};

/// A .tka file, compiled. It is cheap to copy, and many threads may use it at once.
class Model {
 public:
  static Model load(const std::filesystem::path& file, const CompileOptions& options = {});
  /// As if `file` held the text: it is named in messages, and imports are found beside it.
  static Model compile(std::string text, const CompileOptions& options = {},
                       const std::filesystem::path& file = "model.tka");

  /// Builds the automaton, which is otherwise left to the first solve.
  void build() const;
  /// The same, and calls `poll` now and then. What that throws ends the build, and is passed on.
  void build(const std::function<void()>& poll) const;
  /// Those so far.
  std::vector<std::string> warnings() const;
  std::vector<std::string> sets() const;
  /// That of the model's own file.
  const std::string& text() const;
  /// The model's file, and those that it imports.
  const std::vector<std::filesystem::path>& files() const;

  Solution solve(Frame tree, Query query = {}) const;
  /// The file must hold one tree.
  Solution solve_file(const std::filesystem::path& tree, Query query = {}) const;
  std::vector<Solution> solve_all(const std::filesystem::path& trees, Query query = {}) const;

  /// The solution that `to_bytes` was called on, with no new solve. The model and the query must be
  /// those that gave it; no file that the query names is read or written.
  Solution restore(std::string_view bytes, Query query = {}) const;

  std::string explain(ExplainAs form = ExplainAs::text) const;
  /// A solver in C++. The same model and options give the same bytes.
  Emitted emit(const EmitOptions& options) const;

  /// For the tkac command.
  const detail::Compilation& compilation() const { return *compilation_; }

 private:
  explicit Model(std::shared_ptr<const detail::Compilation> compilation)
      : compilation_(std::move(compilation)) {}

  std::shared_ptr<const detail::Compilation> compilation_;
};

}  // namespace tka
