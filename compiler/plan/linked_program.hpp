#pragma once

#include <deque>
#include <memory>
#include <string_view>
#include <vector>

#include "model/machine.hpp"
#include "tka/detail/plan.hpp"

namespace tkac {

/// A machine and its schedule as the runtime takes them: what a generated solver holds, without a
/// C++ compiler.
class LinkedProgram {
 public:
  explicit LinkedProgram(Machine machine);
  LinkedProgram(const LinkedProgram&) = delete;
  LinkedProgram& operator=(const LinkedProgram&) = delete;

  const tka::detail::Program& program() const { return program_; }

 private:
  void link_signature();
  void link_plan();
  void link_model();
  std::span<const std::string_view> views(const std::vector<std::string>& texts);

  Machine machine_;
  std::deque<std::vector<std::string_view>> texts_;
  std::deque<std::vector<std::int32_t>> words_;
  std::vector<tka::detail::ChosenSet> sets_;
  std::vector<tka::detail::Label> labels_;
  std::vector<tka::detail::Demand> demands_;
  std::vector<tka::detail::Param> params_;
  std::vector<tka::detail::Statement> requirements_;
  tka::detail::Model model_;
  tka::detail::Plan plan_;
  tka::detail::Program program_;
  std::unique_ptr<LinkedProgram> with_counters_;
};

}  // namespace tkac
