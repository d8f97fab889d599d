#include "core/model/choices.hpp"

#include <limits>
#include <unordered_map>

namespace tka::detail {

Choices::Choices(const Request& request, const Rules& rules, Context& context) {
  using Range = std::pair<std::uint32_t, std::uint32_t>;
  std::unordered_map<std::uint64_t, Range, std::hash<std::uint64_t>, std::equal_to<>,
                     PageAllocator<std::pair<const std::uint64_t, Range>>>
      known;
  letters_.push_back({rules.states() > 0 ? rules.key(rules.automaton().top, 0) : dead, 0});
  first_.resize(request.tree.size() + 2);
  std::uint64_t total = 0;
  Range range;
  for (std::size_t vertex = 0; vertex < request.tree.size(); ++vertex) {
    if (vertex == 0 || !request.data.labels.empty()) {
      std::uint64_t labels = 0;
      for (std::size_t i = 0; i < request.data.labels.size(); ++i)
        labels |= std::uint64_t{request.data.labels[i][vertex]} << i;
      const auto [entry, is_new] = known.try_emplace(labels, letters_.size(), 0);
      if (is_new) {
        add_letters(request, rules, labels, letters_);
        entry->second.second = static_cast<std::uint32_t>(letters_.size());
        context.deadline.tick(static_cast<double>(20 * letters_.size()));
        context.memory.need(static_cast<double>(2 * letters_.size() * sizeof(Letter)),
                            "the options");
      }
      range = entry->second;
      if (!request.data.labels.empty()) starts_.push_back(range.first);
    }
    first_[vertex + 1] = static_cast<ChoiceId>(total += range.second - range.first);
  }
  if (total >= std::numeric_limits<std::int32_t>::max())
    throw LimitError("the tree has too many vertices for so many chosen sets");
  context.memory.need(static_cast<double>(total * sizeof(Option)), "the options");
  first_.back() = static_cast<ChoiceId>(total + 1);
}

void add_letters(const Request& request, const Rules& rules, std::uint64_t labels,
                 Vector<Letter>& out) {
  const auto diagram = rules.automaton().letters;
  const int chosen =
      static_cast<int>(request.program.signature.sets.size()) + rules.automaton().hidden_sets;
  for (std::uint32_t sets = 0; rules.states() > 0 && sets < 1U << chosen; ++sets) {
    Branch at = diagram.back();
    while (at.variable != Branch::leaf) {
      const auto bit =
          at.variable < chosen ? sets >> at.variable : labels >> (at.variable - chosen);
      at = diagram[(bit & 1U) != 0 ? at.present : at.absent];
    }
    const Layer layer = rules.counters().of(sets);
    if (at.absent != dead && layer != dead)
      out.push_back({rules.key(at.absent, layer), static_cast<Sets>(sets)});
  }
}

Vector<std::uint32_t> Choices::vertices() const {
  Vector<std::uint32_t> all;
  for (Vertex vertex = 0; vertex < top(); ++vertex)
    all.resize(end(vertex), static_cast<std::uint32_t>(vertex));
  return all;
}

Vector<ChoiceId> Choices::taken_by(std::span<const Sets> sets) const {
  Vector<ChoiceId> taken(sets.size());
  for (Vertex vertex = 0; vertex < std::ssize(sets); ++vertex)
    taken[vertex] = find(vertex, sets[vertex]);
  return taken;
}

Vector<std::uint32_t> Choices::lay_out(Instance& instance, Context& context) const {
  const Curried& tree = *instance.tree;
  Vector<std::uint32_t> places(first_.size() - 1);
  instance.first_option.resize(static_cast<std::size_t>(tree.size()) + 1);
  std::uint32_t count = 0;
  tree.for_each_leaf([&](Node leaf) {
    const Vertex vertex = tree.vertex(leaf);
    places[vertex] = count;
    instance.first_option[leaf + 1] = count += end(vertex) - begin(vertex);
  });
  count = 0;
  for (std::uint32_t& first : instance.first_option) first = count = std::max(count, first);
  context.deadline.tick(10.0 * count);
  instance.options.resize(count);
  return places;
}

}  // namespace tka::detail
