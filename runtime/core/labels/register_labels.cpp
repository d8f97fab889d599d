#include "core/labels/register_labels.hpp"

#include <algorithm>

namespace tka::detail {
namespace {

constexpr double work_per_sorted_label = 80;
/// The earlier labels that one is compared with, after a hull and in place of one.
constexpr std::size_t tries_after_a_hull = 4;
constexpr std::size_t tries_with_no_hull = 64;

}  // namespace

RegisterDominance::RegisterDominance(std::span<const Register> registers,
                                     std::span<const std::int32_t> resources, Allowance& allowance)
    : registers_(registers),
      width_(1 + registers.size() + resources.size()),
      allowance_(allowance),
      leads_(width_) {
  for (const Register& own : registers) {
    const auto place = std::ranges::find(resources, own.resource) - resources.begin();
    accounts_.push_back(own.resource == Register::none ? 0 : 1 + registers.size() + place);
  }
}

std::span<const Real> RegisterDominance::uses_of(const RegisterLabels& list,
                                                 std::uint32_t label) const {
  return std::span(list.rows).subspan(label * width_, width_).subspan(1 + registers_.size());
}

void RegisterDominance::sort(const RegisterLabels& list) {
  order_.clear();
  for (std::uint32_t i = 0; i < list.size(); ++i) order_.emplace_back(list.labels[i].weight, i);
  if (!std::ranges::is_sorted(order_)) std::ranges::sort(order_);
  if (width_ == 1 + registers_.size()) return;
  std::ranges::stable_sort(order_, [&](const auto& a, const auto& b) {
    return std::ranges::lexicographical_compare(uses_of(list, a.second), uses_of(list, b.second));
  });
}

void RegisterDominance::keep_on_hull(const RegisterLabels& list, const MinMax<Real>& contexts) {
  std::size_t kept = 0;
  std::uint32_t last = 0;
  for (std::uint32_t first = 0, end = 0; first < order_.size(); first = end) {
    const auto [weight, label] = order_[first];
    const auto has_the_same_uses = [&, uses = uses_of(list, label)](std::uint32_t other) {
      return std::ranges::equal(uses, uses_of(list, other));
    };
    if (first == 0 || !has_the_same_uses(std::exchange(last, label)))
      envelope_.reset(registers_[0].is_slack(), contexts);
    last = label;
    std::size_t inserted = 0;
    for (; end < order_.size() && order_[end].first == weight &&
           has_the_same_uses(order_[end].second);
         ++end) {
      const Real* const row = &list.rows[order_[end].second * width_];
      inserted += envelope_.insert({row[1], row[0], order_[end].second}) ? 1 : 0;
    }
    if (end - first == 1 && inserted == 1) order_[kept++] = order_[first];
    if (end - first == 1 || inserted == 0) continue;
    // Of several with one weight, a later one may have covered an earlier.
    for (const auto& point : envelope_.points()) {
      if (list.labels[point.tag].weight == weight) order_[kept++] = {weight, point.tag};
    }
  }
  order_.resize(kept);
}

bool RegisterDominance::beats(const Real* row, const Real* other,
                              std::span<const MinMax<Real>> contexts) {
  leads_[0] = other[0] - row[0];
  for (std::size_t i = 1 + registers_.size(); i < width_; ++i) leads_[i] = row[i] - other[i];
  for (std::size_t i = 0; i < registers_.size(); ++i)
    leads_[accounts_[i]] += lead_of(other[1 + i], row[1 + i], registers_[i], contexts[i]);
  return std::ranges::all_of(leads_, [](Real lead) { return lead <= 0; });
}

void RegisterDominance::keep_unbeaten(const RegisterLabels& list,
                                      std::span<const MinMax<Real>> contexts, std::size_t tries) {
  std::size_t kept = 0;
  for (const auto& own : order_) {
    const auto row_of = [&](const auto& entry) { return &list.rows[entry.second * width_]; };
    const std::span earlier = std::span(order_).first(kept).last(std::min(kept, tries));
    allowance_.spend(static_cast<double>(3 * earlier.size() * width_));
    if (std::any_of(earlier.rbegin(), earlier.rend(), [&](const auto& other) {
          return other.first <= own.first && beats(row_of(other), row_of(own), contexts);
        }))
      continue;
    while (kept > 0 && own.first <= order_[kept - 1].first &&
           beats(row_of(own), row_of(order_[kept - 1]), contexts))
      --kept;
    order_[kept++] = own;
  }
  order_.resize(kept);
}

void RegisterDominance::gather(RegisterLabels& list) {
  spare_.labels.clear();
  spare_.rows.clear();
  for (const auto& [weight, label] : order_) {
    spare_.labels.push_back(list.labels[label]);
    for (std::size_t i = 0; i < width_; ++i) spare_.rows.push_back(list.rows[label * width_ + i]);
  }
  std::swap(list, spare_);
}

void RegisterDominance::thin_out(RegisterLabels& list, std::span<const MinMax<Real>> contexts) {
  if (list.size() < 2) return;
  allowance_.spend(work_per_sorted_label * static_cast<double>(list.size()));
  sort(list);
  const bool has_hull = registers_.size() == 1 && (accounts_[0] == 0 || registers_[0].is_slack());
  if (has_hull) keep_on_hull(list, contexts[0]);
  if (!has_hull || width_ > 2)
    keep_unbeaten(list, contexts, has_hull ? tries_after_a_hull : tries_with_no_hull);
  gather(list);
}

void RegisterDominance::keep_beam(RegisterLabels& list, std::size_t count) {
  order_.clear();
  for (std::size_t stretch = 0; stretch < count; ++stretch) {
    const auto at = [&](std::size_t number) {
      return list.labels.begin() + static_cast<std::ptrdiff_t>(number * list.size() / count);
    };
    if (at(stretch) == at(stretch + 1)) continue;
    const auto best =
        std::ranges::max_element(at(stretch), at(stretch + 1), {}, &RegisterLabels::Label::margin);
    order_.emplace_back(best->weight, best - list.labels.begin());
  }
  gather(list);
}

}  // namespace tka::detail
