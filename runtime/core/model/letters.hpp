#pragma once

#include <unordered_map>

#include "core/input/request.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {

/// A way to decide a vertex that the automaton can go on from.
struct Letter {
  Key key;
  Sets sets;
};

/// The letters of each vertex, worked out once for each combination of labels that occurs.
class Letters {
 public:
  /// The request's labels include the derived ones. A letter shows its first `shown_sets` sets.
  Letters(const Request& request, const Rules& rules, int shown_sets)
      : request_(request), rules_(rules), shown_sets_(shown_sets) {}

  const Vector<Letter>& of(Vertex vertex) {
    return last_ != nullptr && request_.data.labels.empty() ? *last_ : looked_up(vertex);
  }

 private:
  const Vector<Letter>& looked_up(Vertex vertex);
  Vector<Letter> letters_for(std::uint64_t labels) const;

  const Request& request_;
  const Rules& rules_;
  int shown_sets_;
  std::unordered_map<std::uint64_t, Vector<Letter>, std::hash<std::uint64_t>, std::equal_to<>,
                     PageAllocator<std::pair<const std::uint64_t, Vector<Letter>>>>
      known_;
  const Vector<Letter>* last_ = nullptr;
  std::uint64_t last_labels_ = 0;
};

}  // namespace tka::detail
