#pragma once

#include <algorithm>
#include <cstdint>
#include <new>
#include <span>
#include <utility>

#include "core/control/context.hpp"
#include "core/model/side_constraints.hpp"

namespace tka::detail {

inline std::int32_t key_of(const Use& use) { return use.resource; }
inline std::pair<std::int32_t, std::int32_t> key_of(const ScaledUse& use) {
  return {use.resource, use.product};
}

/// Numbered lists of uses, each by rising key. List 0 is empty. A list is added to, and then
/// closed.
template <class Term>
class SideTerms {
 public:
  explicit SideTerms(Context& context) : context_(context) {}

  std::span<const Term> of(std::uint32_t list) const {
    return {terms_.data() + ends_[list], terms_.data() + ends_[list + 1]};
  }
  std::span<Term> latest() { return std::span(terms_).subspan(ends_.end()[-2]); }

  void add(const Term& term) { terms_.push_back(term); }
  /// Adds the sum of two lists.
  void add_sum(std::uint32_t a, std::uint32_t b) {
    const std::size_t most = of(a).size() + of(b).size();
    context_.deadline.tick(static_cast<double>(20 + 2 * most));
    context_.make_room(terms_, most, "the graph");
    std::span<const Term> x = of(a);
    std::span<const Term> y = of(b);
    while (!x.empty() || !y.empty()) {
      if (x.empty() || (!y.empty() && key_of(y[0]) < key_of(x[0]))) std::swap(x, y);
      Term term = x[0];
      x = x.subspan(1);
      if (!y.empty() && key_of(y[0]) == key_of(term)) {
        term.amount += y[0].amount;
        y = y.subspan(1);
      }
      terms_.push_back(term);
    }
  }
  /// Returns its number.
  std::uint32_t close() {
    if (std::max(terms_.size(), ends_.size()) >= INT32_MAX) throw std::bad_alloc();
    ends_.push_back(static_cast<std::uint32_t>(terms_.size()));
    return static_cast<std::uint32_t>(ends_.size()) - 2;
  }

  /// Adds a term to the latest list that was closed.
  void add_to_latest(const Term& term) {
    const auto own =
        std::ranges::lower_bound(terms_.begin() + ends_.end()[-2], terms_.end(), key_of(term), {},
                                 [](const Term& other) { return key_of(other); });
    if (own != terms_.end() && key_of(*own) == key_of(term)) {
      own->amount += term.amount;
    } else {
      terms_.insert(own, term);
      ++ends_.back();
    }
  }

 private:
  Context& context_;
  Vector<std::uint32_t> ends_{0, 0};
  Vector<Term> terms_;
};

}  // namespace tka::detail
