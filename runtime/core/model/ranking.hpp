#pragma once

#include <functional>
#include <vector>

#include "core/model/instance.hpp"

namespace tka::detail {

/// Whole profits are exact in a Real. Those of products are rounded.
using RealAnswer = BasicAnswer<std::int64_t, Real>;

bool have_the_same_sets(std::span<const Sets> a, std::span<const Sets> b, Sets shown);

/// The few best answers so far, no two of which have the same `shown` sets.
class Ranking {
 public:
  /// It takes only the answers that `is_true` admits.
  Ranking(std::size_t count, Sets shown, std::function<bool(const RealAnswer&)> is_true)
      : count_(count), shown_(shown), is_true_(std::move(is_true)) {}

  std::size_t count() const { return count_; }
  /// By falling profit. Of two that tie, the earlier comes first.
  const std::vector<RealAnswer>& answers() const { return answers_; }
  bool is_full() const { return answers_.size() == count_; }

  void add(RealAnswer answer);

 private:
  std::size_t count_;
  Sets shown_;
  std::function<bool(const RealAnswer&)> is_true_;
  std::vector<RealAnswer> answers_;
};

}  // namespace tka::detail
