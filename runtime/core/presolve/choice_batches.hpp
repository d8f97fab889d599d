#pragma once

#include "core/input/batch.hpp"
#include "core/presolve/form.hpp"

namespace tka::detail {

/// Shows `visit` the choices that are in all of `sets` and meet `condition`, in batches. The id of
/// a binding is its choice.
void for_choices(Evaluator& evaluator, const Choices& choices, std::int32_t slot, Sets sets,
                 std::optional<Ref> condition, auto visit) {
  const auto bind = [&](Vertex vertex, Vector<Binding>& bindings) {
    ChoiceId id = choices.begin(vertex);
    for (const Letter& letter : choices.letters_of(vertex)) {
      if ((letter.sets & sets) == sets) bindings.push_back({vertex, id, letter.sets});
      ++id;
    }
  };
  Batch::for_each(evaluator, slot, condition, bind, visit);
}

/// Appends a term for each binding of such a batch.
inline void append(Form& form, const Batch& batch, Fractions amounts) {
  const std::size_t first = form.size();
  form.choices.resize(first + batch.size());
  for (std::size_t i = 0; i < batch.size(); ++i) form.choices[first + i] = batch.bindings()[i].id;
  form.amounts.append(std::move(amounts));
}

}  // namespace tka::detail
