#include "core/presolve/constant_products.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tka::detail {
namespace {

constexpr double work_per_factor = 20;

/// By vertex. None if a choice changes one.
std::optional<Fractions> constant_factors(const RegisterSum& product, const Choices& choices) {
  Vector<std::uint32_t> first_choices(choices.top());
  for (Vertex vertex = 0; vertex < choices.top(); ++vertex) {
    if (choices.begin(vertex) == choices.end(vertex)) return {};
    first_choices[vertex] = choices.begin(vertex);
    for (ChoiceId id = choices.begin(vertex) + 1; id < choices.end(vertex); ++id) {
      if (!product.steps.are_equal(id, id - 1)) return {};
    }
  }
  return product.steps.gathered(first_choices);
}

/// Turns factors into shares. False if they outgrow 64 bits: floating point then serves better than
/// exact profits with hundreds of digits.
bool multiply_down(Fractions& factors, const Tree& tree) {
  for (const Vertex vertex : tree.top_down()) {
    const Vertex parent = tree.parents()[vertex];
    if (parent >= 0) factors.set(vertex, factors[vertex] * factors[parent]);
    if (!factors.is_narrow()) return false;
  }
  return true;
}

}  // namespace

void fold_constant_products(LinearModel& model, const Tree& tree, const Choices& choices,
                            Context& context) {
  std::erase_if(model.registers, [&](RegisterSum& product) {
    if (product.kind != Register::Kind::path_product) return false;
    context.deadline.tick(work_per_factor * static_cast<double>(choices.size()));
    std::optional<Fractions> shares = constant_factors(product, choices);
    if (!shares || !multiply_down(*shares, tree)) return false;
    context.count(Technique::constant_product);
    if (product.has_starts) {
      Form all{Vector<ChoiceId>(choices.begin(choices.top()))};
      std::iota(all.choices.begin(), all.choices.end(), 0);
      all.amounts = product.starts.gathered(all.choices);
      product.of_limits.push_back({profit_account, std::move(all)});
    }
    const Vector<std::uint32_t> vertices = choices.vertices();
    for (auto& [account, earned] : product.of_limits) {
      Vector<std::uint32_t> own;
      for (const ChoiceId id : earned.choices) own.push_back(vertices[id]);
      earned.amounts = std::move(earned.amounts) * shares->gathered(own);
      model.plain_part_of(account) = std::move(model.plain_part_of(account)) + std::move(earned);
    }
    return true;
  });
}

}  // namespace tka::detail
