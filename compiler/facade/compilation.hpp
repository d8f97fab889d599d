#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "automaton/limits.hpp"
#include "command/conflict.hpp"
#include "formula/constraint.hpp"
#include "formula/load.hpp"
#include "plan/linked_program.hpp"
#include "tka/compiler.hpp"

namespace tka::detail {

inline constexpr int highest_max_states = 100'000'000;

tkac::LoadOptions load_options(const CompileOptions& options);
tkac::Limits limits_of(const CompileOptions& options);

/// A constraint, and the stages after it, each made when it is first needed.
class Compilation {
 public:
  /// As tkac::Limits has it.
  using Poll = std::function<void()>;

  Compilation(std::string text, const CompileOptions& options, const std::filesystem::path& file)
      : text_(std::move(text)),
        constraint_(load_constraint_text(text_, load_options(options), file)),
        limits_(limits_of(options)) {}

  const std::string& text() const { return text_; }
  const tkac::Constraint& constraint() const { return constraint_; }
  const tkac::Limits& limits() const { return limits_; }
  std::vector<std::string> warnings() const;

  /// Built anew by each call.
  tkac::Machine machine(bool for_source = false, const Poll& poll = {}) const;
  const Program& program(Method method = Method::automatic, const Poll& poll = {}) const;
  command::Recompile recompile() const;

 private:
  tkac::Limits limits_with(const Poll& poll) const { return {limits_.max_states, false, poll}; }

  std::string text_;
  tkac::Constraint constraint_;
  tkac::Limits limits_;
  mutable std::atomic<bool> never_holds_ = false;
  mutable std::mutex mutex_;
  mutable std::optional<tkac::LinkedProgram> usual_;
  mutable std::optional<tkac::LinkedProgram> for_divide_;
};

}  // namespace tka::detail
