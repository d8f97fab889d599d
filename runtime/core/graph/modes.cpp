#include "core/graph/modes.hpp"

namespace tka::detail {
namespace {

/// Shows `visit` each number whose bits are among those of `all`.
void for_subsets(Modes::Bits all, auto visit) {
  for (Modes::Bits some = all;; some = (some - 1) & all) {
    visit(some);
    if (some == 0) return;
  }
}

}  // namespace

Modes::Modes(const SideConstraints* side)
    : side_(side), families_(side == nullptr ? 0 : static_cast<int>(side->needs_centre.size())) {
  if (side == nullptr) return;
  start_.numbers.resize(side->registers.size());
  start_.paid.resize(side->registers.size());
}

void Modes::serve_from(std::size_t first, ChoiceId id,
                       const std::function<void(const Start&)>& visit) {
  const std::span<const Register> registers = side_->registers;
  if (first == registers.size()) {
    Bits centres = 0;
    Bits may_lack = 0;
    for (int family = 0; family < families_; ++family)
      may_lack |= side_->needs_centre[family] != 0 ? lacks << 2 * family : 0;
    for (std::size_t i = 0; i < registers.size(); ++i) {
      const Register& own = registers[i];
      if (own.family == Register::none || own.is_identity(start_.numbers[i])) continue;
      may_lack &= ~(lacks << 2 * own.family);
      centres |= own.is_centre(start_.numbers[i]) ? offers << 2 * own.family : 0;
    }
    return for_subsets(may_lack, [&](Bits lacking) {
      start_.modes = centres | lacking;
      visit(start_);
    });
  }
  const auto go_on = [&](Real x, Real paid) {
    start_.numbers[first] = x;
    start_.paid[first] = paid;
    serve_from(first + 1, id, visit);
  };
  const Service& service = side_->services[id * registers.size() + first];
  const Real x = side_->starts_of(id)[first];
  if (service.may_be_served) {
    const std::size_t earlier = start_.uses.size();
    for (const Use& use : side_->served_uses_of(id, first)) start_.uses.push_back(use);
    go_on(x, service.if_served);
    start_.uses.resize(earlier);
  }
  if (service.may_go_without) go_on(registers[first].identity(), service.if_not);
}

void Modes::for_starts(ChoiceId id, const std::function<void(const Start&)>& visit) {
  serve_from(0, id, visit);
}

void Modes::for_steps(ChoiceId id, Bits modes, bool is_root,
                      const std::function<void(Bits, std::span<const Real>)>& visit) {
  for (int family = 0; is_root && family < families_; ++family) {
    const bool waits = (modes >> 2 * family & (offers | lacks)) == 0;
    if (waits && side_->needs_centre[family] != 0) return;
  }
  for_subsets(modes & all_offer, [&](Bits closed) {
    if (is_root && closed != (modes & all_offer)) return;
    steps_.assign(side_->steps_of(id).begin(), side_->steps_of(id).end());
    for (std::size_t i = 0; closed != 0 && i < steps_.size(); ++i) {
      const std::int32_t family = side_->registers[i].family;
      if (family != Register::none && (closed >> 2 * family & offers) != 0)
        steps_[i] = Register::closing;
    }
    visit(is_root ? 0 : modes & ~closed, steps_);
  });
}

}  // namespace tka::detail
