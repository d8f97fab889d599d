#pragma once

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "base/system.hpp"
#include "core/control/deadline.hpp"
#include "core/control/memory_limit.hpp"
#include "core/control/progress.hpp"
#include "core/control/techniques.hpp"
#include "tka/tree.hpp"

namespace tka::detail {

/// What every part of one solve answers to, and reports to.
struct Context {
  explicit Context(const Options& options)
      : deadline(options),
        memory(options),
        progress(options.progress),
        switched_off(techniques_named(options.without)),
        most_threads_(options.threads) {}

  Deadline deadline;
  MemoryLimit memory;
  Progress progress;
  Stats stats;
  std::uint64_t switched_off;  ///< a bit for each Technique

  bool may_use(Technique technique) const {
    return (switched_off >> static_cast<int>(technique) & 1U) == 0;
  }
  void count(Technique technique, std::uint64_t uses = 1) {
    std::uint32_t& counter = stats.technique_counters[static_cast<std::size_t>(technique)];
    counter = static_cast<std::uint32_t>(std::min<std::uint64_t>(counter + uses, UINT32_MAX));
  }

  /// For one of some threads that work side by side. It calls no listener, and unless it is the
  /// only one, it starts no further threads.
  Context for_one_of(std::size_t threads) const {
    Context own = *this;
    own.stats = {};
    own.progress.silence();
    own.memory.divide_by(threads);
    if (threads > 1) own.most_threads_ = 1;
    return own;
  }
  /// Moves the counts of such a one here.
  void take_counts_of(Context& other) {
    const Stats own = std::exchange(other.stats, {});
    stats.passes += own.passes;
    stats.cells += own.cells;
    stats.pairs += own.pairs;
    for (std::size_t i = 0; i < technique_names.size(); ++i)
      count(static_cast<Technique>(i), own.technique_counters[i]);
  }

  int usable_threads() {
    if (most_threads_ == 1) return 1;
    if (cores_ == 0) cores_ = available_cores();
    return most_threads_ == 0 ? cores_ : std::min(most_threads_, cores_);
  }

  /// `items.reserve(count)`, but within the memory limit, and in pieces: moving gigabytes in one go
  /// would outlast the deadline. If it throws, the items are as they were.
  template <class Items>
  void reserve(Items& items, std::size_t count, const char* purpose) {
    if (count <= items.capacity()) return;
    constexpr std::size_t size = sizeof(typename Items::value_type);
    constexpr std::ptrdiff_t piece = (1 << 22) / size;
    memory.need(static_cast<double>((count + items.size()) * size), purpose);
    Items larger;
    larger.reserve(count);
    for (auto from = items.begin(); from != items.end();) {
      const auto to = from + std::min(piece, items.end() - from);
      deadline.tick(static_cast<double>(to - from) * size);
      larger.insert(larger.end(), from, to);
      from = to;
    }
    items.swap(larger);
  }

  /// Makes room for `more` items, by doubling.
  template <class Items>
  void make_room(Items& items, std::size_t more, const char* purpose) {
    if (items.size() + more <= items.capacity()) return;
    reserve(items, std::max(2 * items.size(), items.size() + more), purpose);
  }

 private:
  int most_threads_;  // 0 is one for each core
  int cores_ = 0;     // looked up when first needed
};

}  // namespace tka::detail
