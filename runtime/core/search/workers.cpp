#include "core/search/workers.hpp"

#include <algorithm>
#include <deque>

#include "core/control/thread_pool.hpp"

namespace tka::detail {
namespace {

/// Several times what starting threads and copying a search take.
constexpr double work_for_two_workers = 2e6;
/// The workers double each time that the work has grown by this factor.
constexpr double growth_for_more_workers = 32;
constexpr std::size_t most_workers = 8;
constexpr std::size_t nodes_for_a_new_worker = 2;

/// Of each worker. A longer round wastes less on waiting for the slowest, and more on nodes that
/// another's answer would have pruned.
constexpr double least_round = 1e6;
constexpr double share_for_a_round = 0.03;
constexpr double longest_round = 3e7;

/// With fewer, a worker may well run out within a round.
constexpr std::size_t ample_nodes = 8;
/// Of the gap. A worker whose best node is further below the best of all gets that one.
constexpr double greatest_lag = 0.1;

bool has_room_for(std::size_t workers, std::size_t nodes, Context& context) {
  return nodes >= nodes_for_a_new_worker * workers && context.memory.is_ample_for(workers);
}

/// A node that has handed its core over is large, and an answer in that core would prune it. So it
/// waits until its bound is the highest of all. Branches do not, since a river has many such.
bool has_work(const OpenNodes& nodes, Real highest_of_all) {
  return !nodes.empty() && (nodes.next().is_branch || nodes.next().handed_over_at < 0 ||
                            nodes.highest_bound() >= highest_of_all);
}

/// On a cache line of its own, as each thread writes to its counters all the time.
struct alignas(cache_line) Worker {
  /// `whole` is the search that is shared out, and `model` that or one of its workers.
  Worker(const CoreSolver& whole, const Search& model, std::uint32_t number)
      : context(model.solver().allowance().context().for_one_of(1)),
        trails(context, whole.trails()),
        incumbent(whole.incumbent().with_listeners({})),
        search({whole.basis(), incumbent, trails, allowance}, model, number) {
    search.pseudo_costs().clear_news();
    allowance.spend(model.solver().allowance().spent());
    trails.adopt(model.solver().trails(), whole.trails().size(),
                 [this](const Trails::Visit& visit) { search.visit_trails(visit); });
  }

  OpenNodes& nodes() { return search.open_nodes(); }

  Context context;
  Allowance allowance{context, Allowance::unlimited};
  Trails trails;
  Incumbent incumbent;
  Search search;
};

class Workers {
 public:
  explicit Workers(Search& search)
      : search_(search), whole_(search.solver()), context_(whole_.allowance().context()) {
    OpenNodes& nodes = workers_.emplace_back(whole_, search, 0).nodes();
    while (!search.open_nodes().empty()) nodes.push(search.open_nodes().pop());
  }

  void run() {
    while (!is_done()) {
      if (is_due_more()) double_workers();
      even_out_nodes();
      always_after([this] { run_round(); }, [this] { gather(); });
      whole_.incumbent().tighten_after_pruning(best_placed().nodes().highest_bound());
      search_.pause_between_steps();
      for (Worker& worker : workers_) pass_on(whole_.incumbent(), worker.incumbent);
    }
  }

 private:
  Worker& best_placed() {
    return *std::ranges::max_element(workers_, {},
                                     [](Worker& own) { return own.nodes().highest_bound(); });
  }
  std::size_t nodes() {
    std::size_t count = 0;
    for (Worker& worker : workers_) count += worker.nodes().size();
    return count;
  }
  bool is_done() {
    return nodes() == 0 || whole_.incumbent().is_settled() ||
           std::ranges::any_of(workers_, [](Worker& own) { return own.search.is_settled(); });
  }

  bool is_due_more() {
    return workers_.size() == 1 || (workers_.size() < most_workers && work_ >= work_for_more_ &&
                                    has_room_for(2 * workers_.size(), nodes(), context_));
  }

  void double_workers() {
    const std::size_t models = workers_.size();
    for (std::size_t i = 0; i < models; ++i)
      workers_.emplace_back(whole_, workers_[i].search, static_cast<std::uint32_t>(models + i));
    for (Worker& worker : workers_) {
      worker.context.memory.divide_by(2);
      worker.nodes().set_sharers(workers_.size());
    }
    work_for_more_ *= growth_for_more_workers;
    pool_.grow_to(std::min(context_.usable_threads(), static_cast<int>(workers_.size())));
    context_.stats.threads = std::max(context_.stats.threads, pool_.threads());
  }

  void hand_over(Worker& from, Worker& to) {
    SearchNode node = from.nodes().pop_for_another();
    to.trails.adopt(from.trails, whole_.trails().size(), [&](const Trails::Visit& visit) {
      for (Edge& edge : node.graph.edges) visit(edge.trail);
    });
    to.nodes().push(std::move(node));
  }

  void even_out_nodes() {
    for (Worker& worker : workers_) {
      Worker& best = best_placed();
      const Real highest = best.nodes().highest_bound();
      if (best.nodes().size() > 1 &&
          highest - worker.nodes().highest_bound() >
              greatest_lag * std::max<Real>(highest - whole_.incumbent().cutoff(), 0))
        hand_over(best, worker);
      while (worker.nodes().size() < ample_nodes) {
        Worker& fullest =
            *std::ranges::max_element(workers_, {}, [](Worker& own) { return own.nodes().size(); });
        if (fullest.nodes().size() <= worker.nodes().size() + 1) break;
        hand_over(fullest, worker);
      }
    }
  }

  void run_round() {
    context_.count(Technique::workers);
    const double length =
        std::clamp(share_for_a_round * work_ / static_cast<double>(workers_.size()), least_round,
                   longest_round);
    const double before = spent();
    const Real highest = best_placed().nodes().highest_bound();
    pool_.run(workers_.size(), [&](std::size_t number, std::size_t /*thread*/) {
      Worker& own = workers_[number];
      const double end = own.allowance.spent() + length;
      while (own.allowance.spent() < end && has_work(own.nodes(), highest) &&
             !own.search.is_settled())
        own.search.advance_next();
    });
    work_ += spent() - before;
    whole_.allowance().spend(spent() - before);
  }

  double spent() const {
    double sum = 0;
    for (const Worker& worker : workers_) sum += worker.allowance.spent();
    return sum;
  }

  static void pass_on(const Incumbent& from, Incumbent& to) {
    if (from.answer() && to.would_take(from.answer()->profit)) to.offer(*from.answer());
  }

  void gather() {
    for (Worker& worker : workers_) {
      pass_on(worker.incumbent, whole_.incumbent());
      context_.take_counts_of(worker.context);
    }
    for (Worker& worker : workers_) {
      for (Worker& other : workers_) {
        if (&other != &worker)
          other.search.pseudo_costs().add_news_of(worker.search.pseudo_costs());
      }
      worker.search.pseudo_costs().clear_news();
    }
  }

  const Search& search_;
  const CoreSolver& whole_;
  Context& context_;
  std::deque<Worker> workers_;
  ThreadPool pool_;
  double work_ = 0;  // of them all
  double work_for_more_ = work_for_two_workers;
};

}  // namespace

// A round cannot stop where a limited allowance ends, and no worker has a ranking or an
// enumeration of its own.
bool is_worth_workers(Search& search, double work) {
  const CoreSolver& solver = search.solver();
  Context& context = solver.allowance().context();
  return work >= work_for_two_workers && solver.allowance().is_unlimited() &&
         solver.incumbent().ranks() == 0 && !solver.is_enumerating() &&
         context.may_use(Technique::workers) &&
         has_room_for(2, search.open_nodes().size(), context);
}

void finish_by_workers(Search& search) { Workers(search).run(); }

}  // namespace tka::detail
