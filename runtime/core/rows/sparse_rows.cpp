#include "core/rows/sparse_rows.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

constexpr double work_per_sparse_cell = 2.5;
constexpr double work_per_merge = 100;

}  // namespace

SparseRows::Store& SparseRows::store_of(Buffer buffer) {
  stores_.resize(std::max(stores_.size(), static_cast<std::size_t>(buffer) + 1));
  return stores_[static_cast<std::size_t>(buffer)];
}

void SparseRows::write_zero(Buffer out) {
  const Cell zero{0, 0};
  Store& row = store_of(out);
  merge({{&zero, 1}, {}}, {}, row);
  row.trims = 0;
}

std::span<const SparseRows::Cell> SparseRows::cells_of(const Plane& plane, std::int64_t from,
                                                       std::int64_t to) const {
  const Store& row = stores_[static_cast<std::size_t>(plane.buffer)];
  const Cell* const all = row.cells.data();
  const auto after = [&](const Cell* end, std::int64_t cell) {
    return std::ranges::upper_bound(all, end, cell - plane.shift, {}, &Cell::weight);
  };
  const Cell* const end = after(all + row.size, to);
  const Cell* const first = after(end, layout_.exact_weight ? from - 1 : from);
  return {layout_.exact_weight || first == all ? first : first - 1, end};
}

void SparseRows::write_maximum(Buffer out, std::span<const Plane> planes, std::int64_t from,
                               std::int64_t to) {
  Store& row = store_of(out);
  const auto view = [&](const Plane& plane) {
    return Shifted{cells_of(plane, from, to), {{plane.shift, plane.add}}};
  };
  merge(view(planes[0]), view(planes[1]), row);
  for (const Plane& plane : planes.subspan(2)) {
    merge({{row.cells.data(), row.size}, {}}, view(plane), spare_);
    std::swap(row, spare_);
  }
  row.trims = 0;
  for (const Plane& plane : planes) row.trims = std::max(row.trims, store_of(plane.buffer).trims);
  if (row.trims < layout_.max_trims) trim(row);
  Stats& stats = allowance_.context().stats;
  ++stats.passes;
  stats.cells += row.size;
}

void SparseRows::merge(Shifted a, Shifted b, Store& out) {
  const std::size_t size = a.points.size() + b.points.size();
  allowance_.spend(work_per_merge + work_per_sparse_cell * static_cast<double>(size));
  if (out.cells.size() <= size) {
    const std::size_t room = size + size / 2 + 1;
    bytes_ += static_cast<double>((room - out.cells.size()) * sizeof(Cell));
    allowance_.context().memory.need(bytes_, "the rows");
    out.cells = Room<Cell>(room);
  }
  const Cell* const end = merge_pareto(a, b, dominance_for(layout_.exact_weight), out.cells.data());
  out.size = static_cast<std::size_t>(end - out.cells.data());
}

void SparseRows::trim(Store& row) const {
  ++row.trims;
  Cell* const cells = row.cells.data();
  std::size_t kept = std::min<std::size_t>(row.size, 1);
  for (std::size_t i = 1; i < row.size; ++i) {
    const auto gain = static_cast<double>(cells[i].profit - cells[kept - 1].profit);
    if (gain > layout_.trim * static_cast<double>(cells[i].profit)) cells[kept++] = cells[i];
  }
  row.size = kept;
}

}  // namespace tka::detail
