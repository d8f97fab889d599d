#include "core/data/choices.hpp"

#include <limits>

#include "base/assert.hpp"

namespace tka::detail {

Choices Choices::allowed(const Request& request, const Rules& rules, Context& context) {
  Choices choices;
  Letters letters(request, rules, max_chosen_sets);
  for (Vertex vertex = 0; vertex < std::ssize(request.tree.parents()); ++vertex) {
    if (rules.states() > 0) {
      const Vector<Letter>& own = letters.of(vertex);
      context.deadline.tick(static_cast<double>(own.size() * sizeof(Letter)));
      context.make_room(choices.letters, own.size(), "the options");
      choices.letters.insert(choices.letters.end(), own.begin(), own.end());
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

ChoiceId Choices::find(Vertex vertex, Sets sets) const {
  for (ChoiceId id = begin(vertex); id < end(vertex); ++id) {
    if (letters[id].sets == sets) return id;
  }
  report_bug("an answer takes no known choice");
}

}  // namespace tka::detail
