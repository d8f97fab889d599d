#include "core/rows/tape.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/system.hpp"
#include "core/rows/wavefront.hpp"

namespace tka::detail {
namespace {

/// These two bound the time between polls of the deadline.
constexpr std::size_t max_batch_passes = 1024;
constexpr std::int64_t max_batch_cells = std::int64_t{1} << 31;
constexpr std::int64_t min_cells_to_share = 1 << 23;  // fewer do not repay waking threads
constexpr std::int64_t small_tile = 192 << 10;        // bytes: a few fit the second-level cache
constexpr std::int64_t large_tile = 3 << 20;          // a few fit the last
constexpr std::int64_t lag_step = 32;                 // cells: keeps tile edges on cache lines

/// Each pass moves a tile on by its lag, and that part comes from afar: from memory, or from
/// another core's cache. So where lags are long, or threads share the work, a tile is many lags
/// wide.
std::int64_t tile_bytes(std::int64_t mean_lag, std::int64_t row, bool shared) {
  if (!shared && mean_lag < small_tile / 2) return small_tile;
  return std::clamp(std::min(16 * mean_lag, row / 4), small_tile, large_tile) / 1024 * 1024;
}

}  // namespace

Tape::Tape(const Layout& layout, bool dry, Allowance& allowance)
    : layout_(layout),
      dry_(dry),
      context_(allowance.context()),
      pool_((static_cast<double>(layout.last_cell) + 1) * static_cast<double>(layout.cell_bytes),
            dry || layout.is_sparse, context_),
      kernel_(best_kernels().for_cell(layout.cell_bytes)) {
  if (layout.is_sparse) sparse_.emplace(layout, allowance);
  if (dry) return;
  context_.stats.kernel = layout.is_sparse ? "sparse"
                                           : std::string(best_kernels().target) + " int" +
                                                 std::to_string(8 * layout.cell_bytes);
}

Buffer Tape::zero() {
  flush();
  const Buffer buffer = pool_.acquire();
  if (sparse_) {
    sparse_->write_zero(buffer);
  } else if (!dry_) {
    kernel_(pool_.data(buffer), 1, {}, 0);
  }
  return buffer;
}

Buffer Tape::record(std::span<const Plane> planes, std::int64_t from, std::int64_t to) {
  const Buffer out = pool_.acquire();
  const std::int64_t cells = to - from + 1;
  traffic_ += static_cast<double>(cells) * static_cast<double>(planes.size() + 1);
  if (sparse_) sparse_->write_maximum(out, planes, from, to);
  if (dry_ || sparse_) return out;

  lag_to_reuse_.resize(pool_.rows());
  const std::int64_t lag = std::max(passes_.empty() ? 0 : passes_.back().lag, lag_to_reuse_[out]);
  passes_.push_back({out, static_cast<std::uint32_t>(planes_.size()),
                     static_cast<std::uint32_t>(planes.size()), from, to + 1, lag});
  for (const Plane& plane : planes) {
    planes_.push_back(plane);
    const std::int64_t back = plane.shift + std::max<std::int64_t>(to - plane.high, 0);
    lag_to_reuse_[plane.buffer] =
        std::max(lag_to_reuse_[plane.buffer], lag + (back + lag_step - 1) / lag_step * lag_step);
  }
  batch_cells_ += cells * static_cast<std::int64_t>((planes.size() + 1) / 2);
  ++context_.stats.passes;
  context_.stats.cells += static_cast<std::uint64_t>(cells);
  if (passes_.size() == max_batch_passes || batch_cells_ >= max_batch_cells) flush();
  return out;
}

void Tape::flush() {
  if (passes_.empty()) return;
  context_.deadline.poll();
  run_batch();
  passes_.clear();
  planes_.clear();
  lag_to_reuse_.clear();
  batch_cells_ = 0;
}

void Tape::run_batch() {
  std::int64_t first = layout_.last_cell;
  std::int64_t end = 0;
  for (const Pass& pass : passes_) {
    first = std::min(first, pass.from);
    end = std::max(end, pass.end);
  }
  const auto cell = static_cast<std::int64_t>(layout_.cell_bytes);
  const bool is_long = batch_cells_ >= min_cells_to_share && (end - first) * cell >= 4 * small_tile;
  const int threads = is_long ? context_.usable_threads() : 1;
  const bool shared = threads > 1;
  context_.stats.threads = std::max(context_.stats.threads, threads);
  const std::int64_t mean_lag = passes_.back().lag / std::ssize(passes_);
  const std::int64_t tile = tile_bytes(mean_lag * cell, (end - first) * cell, shared) / cell;
  if (end - first <= tile) {
    for (const Pass& pass : passes_) run(pass, pass.from, pass.end);
    return;
  }

  first -= first % lag_step;
  const auto first_with_lag = [&](std::int64_t lag) {
    return static_cast<std::size_t>(std::ranges::lower_bound(passes_, lag, {}, &Pass::lag) -
                                    passes_.begin());
  };
  const auto run_tile = [&](std::size_t number, Wavefront::Turn& turn) {
    // Other threads may be here, so nothing can be thrown yet.
    if (context_.deadline.has_passed()) return;
    const std::int64_t start = first + static_cast<std::int64_t>(number) * tile;
    const std::size_t last = first_with_lag(start + tile - first);
    for (std::size_t i = first_with_lag(start - end + 1); i < last; ++i) {
      const Pass& pass = passes_[i];
      const std::int64_t from = std::max(pass.from, start - pass.lag);
      const std::int64_t to = std::min(pass.end, start + tile - pass.lag);
      if (from >= to) continue;
      turn.begin(i);
      run(pass, from, to);
      turn.end(i);
    }
  };
  const auto tiles = static_cast<std::size_t>((end + passes_.back().lag - first - 1) / tile + 1);
  Wavefront::run(tiles, threads, run_tile);
  context_.deadline.poll();
}

// Planes go through the kernel a few at a time, each group on top of the last. Within a group, the
// range splits wherever a plane begins or ends.
void Tape::run(const Pass& pass, std::int64_t from, std::int64_t end) const {
  const auto width = static_cast<std::int64_t>(layout_.cell_bytes);
  std::span planes = std::span(planes_).subspan(pass.first_plane, pass.planes);
  for (bool fresh = true; !planes.empty(); fresh = false) {
    const auto group = planes.first(std::min(planes.size(), max_operands - (fresh ? 0 : 1)));
    planes = planes.subspan(group.size());
    for (std::int64_t at = from, stop = end; at < end; at = stop, stop = end) {
      std::byte* out = pool_.data(pass.out) + at * width;
      std::array<Operand, max_operands> operands;
      std::size_t count = 0;
      if (!fresh) operands[count++] = {out, 0};
      std::int64_t floor = layout_.nothing;
      for (const Plane& plane : group) {
        if (at < plane.low) {
          stop = std::min(stop, plane.low);
        } else if (at <= plane.high) {
          stop = std::min(stop, plane.high + 1);
          operands[count++] = {pool_.data(plane.buffer) + (at - plane.shift) * width, plane.add};
        } else if (!layout_.exact_weight) {
          floor = std::max(floor, read(plane, plane.high));
        }
      }
      if (!fresh && count == 1 && floor == layout_.nothing) continue;
      kernel_(out, static_cast<std::size_t>(stop - at), std::span(operands).first(count), floor);
    }
  }
}

}  // namespace tka::detail
