#include "core/model/letters.hpp"

namespace tka::detail {

const Vector<Letter>& Letters::looked_up(Vertex vertex) {
  std::uint64_t labels = 0;
  for (std::size_t i = 0; i < request_.data.labels.size(); ++i) {
    if (request_.data.labels[i][static_cast<std::size_t>(vertex)]) labels |= std::uint64_t{1} << i;
  }
  if (last_ == nullptr || labels != last_labels_) {
    auto [known, is_new] = known_.try_emplace(labels);
    if (is_new) known->second = letters_for(labels);
    last_ = &known->second;
    last_labels_ = labels;
  }
  return *last_;
}

Vector<Letter> Letters::letters_for(std::uint64_t labels) const {
  const auto diagram = rules_.automaton().letters;
  const int chosen =
      static_cast<int>(request_.program.signature.sets.size()) + rules_.automaton().hidden_sets;
  Vector<Letter> letters;
  for (std::uint32_t sets = 0; sets < 1U << chosen; ++sets) {
    Branch at = diagram.back();
    while (at.variable != Branch::leaf) {
      const auto bit =
          at.variable < chosen ? sets >> at.variable : labels >> (at.variable - chosen);
      at = diagram[(bit & 1U) != 0 ? at.present : at.absent];
    }
    const Layer layer = rules_.counters().of(sets);
    if (at.absent == dead || layer == dead) continue;
    letters.push_back(
        {rules_.key(at.absent, layer), static_cast<Sets>(sets & ((1U << shown_sets_) - 1))});
  }
  return letters;
}

}  // namespace tka::detail
