#include "core/model/choices.hpp"

#include <limits>

namespace tka::detail {

Choices Choices::allowed(const Request& request, const Rules& rules, Context& context) {
  Choices choices;
  choices.first.reserve(request.tree.size() + 2);
  choices.letters.reserve(2 * request.tree.size() + 1);
  Letters letters(request, rules, max_chosen_sets);
  for (Vertex vertex = 0; vertex < std::ssize(request.tree.parents()); ++vertex) {
    if (rules.states() > 0) {
      const Vector<Letter>& own = letters.of(vertex);
      context.deadline.tick(static_cast<double>(own.size() * sizeof(Letter)));
      context.make_room(choices.letters, own.size(), "the options");
      for (const Letter& letter : own) choices.letters.push_back(letter);
    }
    if (choices.letters.size() > std::numeric_limits<std::int32_t>::max()) {
      throw LimitError("the tree has too many vertices for so many chosen sets");
    }
    choices.first.push_back(static_cast<ChoiceId>(choices.letters.size()));
  }
  choices.letters.push_back({rules.states() > 0 ? rules.key(rules.automaton().top, 0) : dead, 0});
  choices.first.push_back(static_cast<ChoiceId>(choices.letters.size()));
  return choices;
}

}  // namespace tka::detail
