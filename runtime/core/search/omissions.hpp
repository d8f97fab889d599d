#pragma once

#include <functional>
#include <span>

#include "core/control/jobs.hpp"
#include "core/model/incumbent.hpp"
#include "core/relax/oracle.hpp"

namespace tka::detail {

/// A vertex in a set, which has one bit.
struct Membership {
  Vertex vertex;
  Sets set;
};

/// Is shown a membership's place in the list, what is known of the answers that omit it, and the
/// number of the thread that calls it.
using OmissionVisit = std::function<void(std::size_t, const Incumbent&, std::size_t)>;

/// Whether `search_omissions` serves an instance: it has no hulls, no exact weight, and no limits
/// but the budget and small counts. Its ladder moves one price, so with more it is slower than a
/// search for each member.
bool can_share_lists(const Instance& instance);

/// Seeks the best answer without each of some memberships of the best answer, by lists that they
/// share. `optimum` is that answer's profit, and `work_for_one` what a search of its own would
/// take. It gives up on those that would take longer here, so not every incumbent is settled. Each
/// band is a job.
///
/// Going without a member frees some of the budget, and so lowers its price. An outside pass at
/// each of a ladder of prices bounds all the members at once, and each joins the *band* of the
/// price that bounds it best. A band is searched on one marked graph, in which the edges that omit
/// a member have a mark whose bonus is minus that member's floor. So what earns 0 there reaches its
/// own floor, and one core serves them all: see `search_marks`. Floors fall until each has its
/// answer.
void search_omissions(const Instance& instance, std::span<const Membership> members,
                      const Cutoffs& cutoffs, Real optimum, const Prices& prices,
                      double work_for_one, const OmissionVisit& visit, Jobs& jobs,
                      Allowance& allowance);

}  // namespace tka::detail
