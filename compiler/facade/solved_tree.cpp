#include "facade/solved_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <future>
#include <mutex>
#include <sstream>
#include <system_error>
#include <utility>

#include "command/result_files.hpp"
#include "command/solve_flags.hpp"
#include "formats/frame.hpp"

namespace tka::detail {
namespace {

constexpr std::chrono::milliseconds polling_interval{50};

void apply_flags(const std::vector<std::string>& flags, command::SolveRequest& request) {
  command::CommandLine line("tkac solve", "", "");
  add_solve_flags(line, request);
  std::vector<const char*> arguments{"", "-"};
  for (const std::string& flag : flags) arguments.push_back(flag.c_str());
  std::ostringstream unseen;
  if (!line.parse(arguments, {"", {unseen}, {unseen}}))
    throw InputError("--help and --version are only for the command");
}

/// Hands the latest standing from the solving thread to the caller's.
class Mailbox {
 public:
  void post(const Standing& standing) {
    const std::lock_guard lock(mutex_);
    latest_ = standing;
  }

  void deliver(const std::function<void(const Standing&)>& watch) {
    std::unique_lock lock(mutex_);
    const std::optional<Standing> standing = std::exchange(latest_, std::nullopt);
    lock.unlock();
    if (standing) watch(*standing);
  }

 private:
  std::mutex mutex_;
  std::optional<Standing> latest_;
};

/// `work` reads `options`, whose stop token and listener are set here.
void run_polled(const Query& query, Options& options, const std::function<void()>& work) {
  StopSource stop;
  Mailbox mailbox;
  std::future<void> done;
  if (query.watch) options.standing = [&](const Standing& standing) { mailbox.post(standing); };
  try {
    options.stop = stop.get_token();
    if (query.poll || query.watch) done = std::async(std::launch::async, work);
  } catch (const std::system_error&) {
    // With no thread to spare, the work can still be done.
  }
  if (!done.valid()) {
    options.stop = query.options.stop;
    if (query.watch) options.standing = query.watch;
    return work();
  }
  try {
    while (done.wait_for(polling_interval) != std::future_status::ready) {
      if (query.poll) query.poll();
      mailbox.deliver(query.watch);
      if (query.options.stop.stop_requested()) stop.request_stop();
    }
  } catch (...) {
    stop.request_stop();
    done.wait();
    throw;
  }
  done.get();
  mailbox.deliver(query.watch);
}

}  // namespace

command::SolveRequest request_of(Query& query) {
  command::SolveRequest request;
  request.input.capacity = query.capacity;
  request.options = query.options;
  request.budgets = query.budgets;
  if (query.plans) {
    request.plans = query.plans->count;
    request.differ = query.plans->differ;
  }
  if (query.attributes)
    request.input.reading.attribute_frame = std::make_shared<Frame>(std::move(*query.attributes));
  if (!query.flags.empty()) apply_flags(query.flags, request);
  const auto falls = [](const Number& a, const Number& b) { return compare(a, b) >= 0; };
  if (std::ranges::adjacent_find(request.budgets, falls) != request.budgets.end())
    throw InputError("--budgets: each must be above the one before");
  if (!request.budgets.empty() && compare(request.budgets[0], 0) < 0)
    throw InputError("--budgets: none may be negative");
  check_questions(request);
  return request;
}

// Such a sum has at least 15 digits, and rounding it to 12 leaves at most 10.
Number without_float_noise(double budget) {
  const Number exact(budget);
  const auto rounded_to = [&](int digits) {
    return Number::parse(fmt::format("{:.{}e}", budget, digits - 1)).value_or(exact);
  };
  const bool is_noisy = exact.decimals() != 0 && compare(rounded_to(14), exact) != 0 &&
                        compare(rounded_to(12), rounded_to(10)) == 0;
  return is_noisy ? rounded_to(10) : exact;
}

const formats::TreeTable& SolvedTree::whole_table() {
  if (request.input.frame) complete_sheet(instance.table.sheet, *request.input.frame);
  return instance.table;
}

std::vector<std::shared_ptr<SolvedTree>> solve_trees(
    const std::shared_ptr<const Compilation>& compilation, const std::filesystem::path& file,
    std::optional<Frame> frame, Query query, bool must_be_one) {
  command::SolveRequest request = request_of(query);
  request.input.tree = file.string();
  if (frame) request.input.frame = std::make_shared<Frame>(std::move(*frame));

  std::vector<std::shared_ptr<SolvedTree>> trees;
  std::optional<command::ResultFiles> files;
  run_polled(query, request.options, [&] {
    const detail::Deadline time(request.options);
    const Program& program = compilation->program(request.options.method, [&] {
      if (time.reached() != Limit::none)
        throw LimitError(
            "the solve was stopped, or its time was up, while the automaton was built");
    });
    formats::Warnings warnings;
    std::vector<command::Instance> instances = read_instances(request.input, program, warnings);
    if (must_be_one && instances.size() > 1) {
      throw InputError(fmt::format("{} holds {} trees; solve_all gives an answer for each",
                                   request.input.tree, instances.size()));
    }
    files.emplace(request, instances.size(), compilation->constraint().files);

    for (command::Instance& instance : instances) {
      command::Results results = solve_instance(program, instance, request, time, trees.empty());
      const std::size_t rows = request.input.frame ? given_rows(instance.table.sheet) : 0;
      const std::size_t columns = request.input.frame ? request.input.frame->columns.size() : 0;
      trees.push_back(std::make_shared<SolvedTree>(SolvedTree{
          compilation, request, std::move(instance), std::move(results), warnings, rows, columns}));
      // Listeners may not outlive this call.
      trees.back()->request.options.progress = nullptr;
      trees.back()->request.options.standing = nullptr;
    }
  });

  if (request.output || request.draw) {
    std::vector<formats::Solved> solved;
    solved.reserve(trees.size());
    for (const auto& tree : trees) solved.push_back({&tree->whole_table(), tree->results});
    files->write(solved, compilation->program(request.options.method).signature);
  }
  return trees;
}

}  // namespace tka::detail
