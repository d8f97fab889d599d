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

#include "base/system.hpp"
#include "command/progress_bar.hpp"
#include "facade/compilation.hpp"
#include "tka/compiler.hpp"

namespace tka::web {
namespace {

using emscripten::val;
using Clock = std::chrono::steady_clock;

constexpr std::size_t line_width = 100;
constexpr std::chrono::milliseconds between_reports{100};

/// While it lives, it gives `report` a line on the solve ten times a second. A true reply stops the
/// solve.
class Reporter {
 public:
  Reporter(val report, bool minimises, Options& options)
      : report_(std::move(report)), minimises_(minimises) {
    options.stop = stop_.get_token();
    options.progress = [this](double share) { share_ = share; };
    options.standing = [this](const Standing& standing) { standing_ = standing; };
    current = this;
    detail::before_polling = [] { current->poll(); };
  }
  Reporter(const Reporter&) = delete;
  Reporter& operator=(const Reporter&) = delete;
  ~Reporter() { detail::before_polling = nullptr; }

 private:
  void poll() {
    const Clock::time_point now = Clock::now();
    if (now - last_ < between_reports) return;
    last_ = now;
    const double seconds = std::chrono::duration<double>(now - start_).count();
    if (report_(command::status_line(share_, standing_, minimises_, seconds, line_width)).isTrue())
      stop_.request_stop();
  }

  static inline Reporter* current = nullptr;

  val report_;
  bool minimises_;
  StopSource stop_;
  double share_ = 0;
  Standing standing_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_ = start_;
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
      const bool minimises = compiled.compilation().constraint().signature.numbers.minimises;
      Reporter reporter(report, minimises, query.options);
      const std::vector<Solution> trees = compiled.solve_all(tree, std::move(query));
      const Solution& first = trees.at(0);
      plan_ = first.has_budgets() ? first.plans().back() : first;

      std::vector<std::string> warnings = compiled.warnings();
      warnings.insert(warnings.end(), first.warnings().begin(), first.warnings().end());
      if (trees.size() > 1)
        warnings.push_back(tree + " holds several trees, and only the first is shown");
      reply.set("warnings", val::array(warnings));
      reply.set("json", plan_->json());
      reply.set("reason", first.reason());
      reply.set("page", first.picture("html"));
    });
  }

  val save(const std::string& file) const {
    return reply_of([&](val&) {
      if (!plan_) throw InputError("there is no plan yet");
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
