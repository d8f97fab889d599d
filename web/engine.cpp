// tka/compiler.hpp for worker.js. Trees come in, and tables go out, as files in Emscripten's
// memory.

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <chrono>
#include <exception>
#include <new>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "facade/compilation.hpp"
#include "tka/compiler.hpp"

namespace tka::web {
namespace {

using emscripten::val;
using Clock = std::chrono::steady_clock;

/// Tells `report` of each better answer, and of other progress at most ten times a second.
class Reporter {
 public:
  Reporter(val report, bool minimises) : report_(std::move(report)), sign_(minimises ? -1 : 1) {}

  void update(double share) {
    if (is_due()) send("share", share);
  }

  void update(const Standing& standing) {
    if (standing.profit && standing.profit->to_double() != profit_) {
      profit_ = standing.profit->to_double();
      send("best", sign_ * *profit_);
    }
    if (standing.bound && is_due()) send("bound", sign_ * standing.bound->to_double());
  }

 private:
  bool is_due() {
    const Clock::time_point now = Clock::now();
    if (now - last_ < std::chrono::milliseconds(100)) return false;
    last_ = now;
    return true;
  }

  void send(const std::string& name, double value) const { report_(name, value); }

  val report_;
  double sign_;
  std::optional<double> profit_;
  Clock::time_point last_;
};

/// An object that `fill` has filled, or that has the `error` which it threw.
template <class Fill>
val reply_of(const Fill& fill) {
  val reply = val::object();
  try {
    fill(reply);
  } catch (const std::bad_alloc&) {
    reply.set("error", std::string("there is not enough memory; a page may use at most 2 GB"));
  } catch (const std::exception& error) {
    reply.set("error", std::string(error.what()));
  }
  return reply;
}

/// Keeps the last model, so that its automaton is built once, and the last plan.
class Session {
 public:
  val check(const std::string& text) {
    return reply_of([&](val& reply) { reply.set("warnings", val::array(model(text).warnings())); });
  }

  val solve(const std::string& text, const std::string& tree, const val& flags, const val& report) {
    return reply_of([&](val& reply) {
      plan_.reset();
      const Model& compiled = model(text);
      Query query{.flags = emscripten::vecFromJSArray<std::string>(flags)};
      Reporter reporter(report, compiled.compilation().constraint().signature.numbers.minimises);
      query.options.progress = [&](double share) { reporter.update(share); };
      query.options.standing = [&](const Standing& standing) { reporter.update(standing); };
      const std::vector<Solution> trees = compiled.solve_all(tree, std::move(query));
      const Solution& first = trees.at(0);
      plan_ = first.has_budgets() ? first.plans().back() : first;

      std::vector<std::string> warnings = compiled.warnings();
      warnings.insert(warnings.end(), first.warnings().begin(), first.warnings().end());
      if (trees.size() > 1)
        warnings.push_back(tree + " holds several trees, and only the first is shown");
      reply.set("warnings", val::array(warnings));
      reply.set("json", plan_->json());
      reply.set("tableOf", std::string(plan_->table_of()));
      reply.set("reason", first.reason());
      reply.set("page", first.picture("html"));
    });
  }

  val save(const std::string& file) const {
    return reply_of([&](val&) {
      if (!plan_) throw InputError("the plan was lost in a stop; solve again");
      plan_->save(file);
    });
  }

  val emit(const std::string& text, const std::string& header_name) {
    return reply_of([&](val& reply) {
      const Emitted emitted = model(text).emit({.header_name = header_name});
      reply.set("header", emitted.header);
      reply.set("source", emitted.source);
    });
  }

 private:
  const Model& model(const std::string& text) {
    if (!model_ || model_->text() != text) model_ = Model::compile(text);
    return *model_;
  }

  std::optional<Model> model_;
  std::optional<Solution> plan_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(tka) {
  emscripten::class_<Session>("Session")
      .constructor<>()
      .function("check", &Session::check)
      .function("solve", &Session::solve)
      .function("save", &Session::save)
      .function("emit", &Session::emit);
}

}  // namespace tka::web
