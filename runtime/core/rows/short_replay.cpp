#include "core/rows/short_replay.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

/// By origin: the last one that reads its row, or 0 if the result does not come from it.
Vector<std::uint32_t> last_readers(std::span<const Origin> origins) {
  Vector<std::uint32_t> last(origins.size());
  last.back() = UINT32_MAX;
  for (auto at = static_cast<std::uint32_t>(origins.size()); at-- > 1;) {
    if (last[at] == 0) continue;
    // A decision is only a view of its buffer, so its readers read that.
    const std::uint32_t reader = origins[at].is_maximum() ? at : last[at];
    for (const std::uint32_t read : {origins[at].earlier, origins[at].other})
      last[read] = std::max(last[read], reader);
  }
  return last;
}

}  // namespace

ShortReplay::ShortReplay(std::span<const Origin> origins, const Curried& tree,
                         const LineTable& table)
    : result_origin_(static_cast<std::uint32_t>(origins.size()) - 1) {
  const Vector<std::uint32_t> last = last_readers(origins);
  Vector<View> views(origins.size());
  Vector<std::uint32_t> last_by_buffer{UINT32_MAX};
  for (std::uint32_t at = 1; at < origins.size(); ++at) {
    if (last[at] == 0) continue;
    const Origin& origin = origins[at];
    View& view = views[at];
    if (origin.is_maximum()) {
      auto free =
          std::ranges::find_if(last_by_buffer, [at](std::uint32_t own) { return own < at; });
      if (free == last_by_buffer.end()) free = last_by_buffer.emplace(free);
      *free = last[at];
      view.buffer = static_cast<std::uint32_t>(free - last_by_buffer.begin());
      maxima_.push_back({views[origin.earlier], views[origin.other], view.buffer, origin.number()});
      continue;
    }
    view = views[origin.earlier];
    for (Node node = tree.first(origin.subject); node <= origin.subject; ++node) {
      if (!tree.is_leaf(node) || tree.vertex(node) == tree.vertex(tree.root())) continue;
      shifts_.push_back(
          {view.shift, static_cast<std::uint32_t>(table.find(tree.vertex(node), origin.sets))});
      view.shift = static_cast<std::uint32_t>(shifts_.size()) - 1;
    }
  }
  amounts_.resize(shifts_.size());
  result_ = views.back();
  buffers_ = static_cast<int>(last_by_buffer.size());
}

ShortRow ShortReplay::run(std::span<const Decision> lines, std::int32_t* cells, std::size_t length,
                          int buffer_bits, std::uint8_t* winners) {
  const auto whole = static_cast<std::int32_t>(length);
  Amounts* const amounts = amounts_.data();
  for (std::size_t i = 1; i < shifts_.size(); ++i) {
    const Amounts earlier = amounts[shifts_[i].earlier];
    const Decision line = lines[shifts_[i].line];
    // A shift by the whole length shows only cells with no answer.
    amounts[i] = {std::min(earlier.weight + line.weight, whole), earlier.profit + line.profit};
  }
  const auto start_of = [&](View view) {
    return static_cast<std::int32_t>(view.buffer << buffer_bits) + whole -
           amounts[view.shift].weight;
  };
  for (const auto& [a, b, buffer, number] : maxima_) {
    std::int32_t* const out = cells + start_of({buffer, 0});
    const std::int32_t add_a = amounts[a.shift].profit;
    const std::int32_t add_b = amounts[b.shift].profit;
    if (winners == nullptr) {
      merge_short_rows(out, cells + start_of(a), add_a, cells + start_of(b), add_b, length);
    } else {
      merge_and_mark_short_rows(out, cells + start_of(a), add_a, cells + start_of(b), add_b, length,
                                winners + number * (length / 8));
    }
  }
  return {start_of(result_), amounts[result_.shift].profit, 0, result_origin_};
}

}  // namespace tka::detail
