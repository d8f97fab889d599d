#include <utility>

#include "emit/emit.hpp"
#include "explain/explain.hpp"
#include "facade/saved_solution.hpp"
#include "facade/solved_tree.hpp"
#include "plan/cost.hpp"
#include "source/source_file.hpp"
#include "tka/compiler.hpp"

namespace tka {

Model Model::load(const std::filesystem::path& file, const CompileOptions& options) {
  return compile(tkac::read_source_text(file), options, file);
}

Model Model::compile(std::string text, const CompileOptions& options,
                     const std::filesystem::path& file) {
  return Model(std::make_shared<detail::Compilation>(std::move(text), options, file));
}

const std::string& Model::text() const { return compilation_->text(); }

void Model::build() const { compilation_->program(); }

void Model::build(const std::function<void()>& poll) const {
  compilation_->program(Method::automatic, poll);
}

std::vector<std::string> Model::warnings() const { return compilation_->warnings(); }

std::vector<std::string> Model::sets() const {
  std::vector<std::string> names;
  for (const auto& set : compilation_->constraint().signature.sets) names.push_back(set.name);
  return names;
}

const std::vector<std::filesystem::path>& Model::files() const {
  return compilation_->constraint().files;
}

Solution Model::solve(Frame tree, Query query) const {
  return Solution(solve_trees(compilation_, {}, std::move(tree), std::move(query), true)[0]);
}

Solution Model::solve_file(const std::filesystem::path& tree, Query query) const {
  return Solution(solve_trees(compilation_, tree, {}, std::move(query), true)[0]);
}

std::vector<Solution> Model::solve_all(const std::filesystem::path& trees, Query query) const {
  std::vector<Solution> solutions;
  for (const auto& tree : solve_trees(compilation_, trees, {}, std::move(query), false))
    solutions.push_back(Solution(tree));
  return solutions;
}

Solution Model::restore(std::string_view bytes, Query query) const {
  detail::Restored restored = restored_from(bytes, compilation_, detail::request_of(query));
  return Solution(std::move(restored.solved), restored.plan);
}

std::string Model::explain(ExplainAs form) const {
  const tkac::Machine machine = compilation_->machine();
  if (form == ExplainAs::dot) return explain_dot(machine);
  return (form == ExplainAs::json ? tkac::explain_json : tkac::explain_text)(
      machine, least_cost_of(machine));
}

Emitted Model::emit(const EmitOptions& options) const {
  return tkac::emit(compilation_->machine(/*for_source=*/true), options);
}

}  // namespace tka
