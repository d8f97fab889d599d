#include "core/model/idle_options.hpp"

namespace tka::detail {

std::size_t unmark_idle_options(const Instance& instance, Marks& marks) {
  const SideConstraints& side = *instance.side;
  std::size_t count = 0;
  instance.tree->for_each_leaf([&](Node leaf) {
    const auto choice_of = [&](const Option& option) {
      return side.choices->find(instance.tree->vertex(leaf), option.sets);
    };
    const Option* first = nullptr;
    for (auto at = instance.first_option[leaf]; at < instance.first_option[leaf + 1]; ++at) {
      const Option& own = instance.options[at];
      if (marks[at] == 0) continue;
      if (first == nullptr) {
        first = &own;
      } else if (own.key == first->key && own.weight >= first->weight &&
                 own.profit <= first->profit && side.are_alike(choice_of(own), choice_of(*first))) {
        marks[at] = 0;
        ++count;
      }
    }
  });
  return count;
}

}  // namespace tka::detail
