#include "core/presolve/shared_coverage.hpp"

#include <algorithm>

#include "core/model/amounts.hpp"

namespace tka::detail {
namespace {

constexpr double work_to_compare_a_choice = 10;

/// The numbers of one register that is left, by choice.
struct SharedRegister {
  Register own;
  Vector<Real> starts{};
  Vector<Real> steps{};
  Vector<Service> services{};
  Vector<std::size_t> members{};  ///< the registers that it stands for
};

class CoverageSharing {
 public:
  explicit CoverageSharing(SideConstraints& side) : side_(side), choices_(side.choices->size()) {}

  void run(Context& context) {
    for (std::size_t number = 0; number < side_.registers.size(); ++number) {
      context.deadline.tick(work_to_compare_a_choice *
                            static_cast<double>(choices_ * (left_.size() + 1)));
      const auto shared = std::ranges::find_if(left_, [&](const SharedRegister& other) {
        return context.may_use(Technique::shared_registers) && can_join(number, other);
      });
      if (shared == left_.end()) {
        add_alone(number);
      } else {
        context.count(Technique::shared_registers);
        join(number, *shared);
      }
    }
    lay_out_served_uses();
    lay_out_registers();
  }

 private:
  std::size_t at(ChoiceId id, std::size_t number) const {
    return id * side_.registers.size() + number;
  }
  /// Whether the choice is a centre, or demands one.
  static bool takes_part(const Register& own, Real start, const Service& service) {
    return !own.is_identity(start) && (service.may_be_served || !service.may_go_without);
  }
  /// What it pays into the profit.
  Service service_of(ChoiceId id, std::size_t number) const {
    const Register& own = side_.registers[number];
    Service service = side_.services[at(id, number)];
    if (own.is_slack() && own.resource != Register::none) service.if_served = 0;
    return service;
  }

  bool can_join(std::size_t number, const SharedRegister& other) const {
    const Register& own = side_.registers[number];
    if (!own.is_slack() || !other.own.is_slack() || own.family != other.own.family) return false;
    for (ChoiceId id = 0; id < choices_; ++id) {
      const Real start = side_.starts[at(id, number)];
      const Service& mine = side_.services[at(id, number)];
      const Service& theirs = other.services[id];
      if (side_.steps[at(id, number)] != other.steps[id]) return false;
      if (takes_part(own, start, mine) && takes_part(own, other.starts[id], theirs) &&
          !(is_the_same_number(start, other.starts[id]) &&
            mine.may_be_served == theirs.may_be_served &&
            mine.may_go_without == theirs.may_go_without))
        return false;
    }
    return true;
  }

  void add_alone(std::size_t number) {
    SharedRegister& added = left_.emplace_back(SharedRegister{side_.registers[number]});
    if (added.own.is_slack()) added.own.resource = Register::none;
    added.members.push_back(number);
    for (ChoiceId id = 0; id < choices_; ++id) {
      added.starts.push_back(side_.starts[at(id, number)]);
      added.steps.push_back(side_.steps[at(id, number)]);
      added.services.push_back(service_of(id, number));
    }
  }

  void join(std::size_t number, SharedRegister& shared) const {
    shared.members.push_back(number);
    shared.own.constant = std::max(shared.own.constant, side_.registers[number].constant);
    for (ChoiceId id = 0; id < choices_; ++id) {
      const Real start = side_.starts[at(id, number)];
      Service service = service_of(id, number);
      if (!takes_part(shared.own, start, service)) continue;
      if (takes_part(shared.own, shared.starts[id], shared.services[id]))
        service.if_served += shared.services[id].if_served;
      shared.starts[id] = start;
      shared.services[id] = service;
    }
  }

  // A use that is not whole is rounded down, which is a relaxation.
  void lay_out_served_uses() {
    side_.first_served_use.push_back(0);
    for (ChoiceId id = 0; id < choices_; ++id) {
      for (const SharedRegister& shared : left_) {
        for (const std::size_t number : shared.members) {
          const Register& own = side_.registers[number];
          const Service& service = side_.services[at(id, number)];
          if (own.is_slack() && own.resource != Register::none && service.may_be_served &&
              service.if_served != 0)
            side_.served_uses.push_back({own.resource, integer_bound(-service.if_served)});
        }
        side_.first_served_use.push_back(static_cast<std::uint32_t>(side_.served_uses.size()));
      }
    }
  }

  void lay_out_registers() {
    side_.registers.clear();
    side_.starts = Vector<Real>();  // which frees their memory
    side_.steps = Vector<Real>();
    side_.services = Vector<Service>();
    for (const SharedRegister& shared : left_) side_.registers.push_back(shared.own);
    for (ChoiceId id = 0; id < choices_; ++id) {
      for (const SharedRegister& shared : left_) {
        side_.starts.push_back(shared.starts[id]);
        side_.steps.push_back(shared.steps[id]);
        side_.services.push_back(shared.services[id]);
      }
    }
  }

  SideConstraints& side_;
  ChoiceId choices_;
  std::vector<SharedRegister> left_;
};

}  // namespace

void share_coverages(SideConstraints& side, Context& context) {
  const auto covers_for_a_limit = [](const Register& own) {
    return own.is_slack() && own.resource != Register::none;
  };
  if (std::ranges::any_of(side.registers, covers_for_a_limit)) CoverageSharing(side).run(context);
}

}  // namespace tka::detail
