#pragma once

#include "core/graph/register_ranges.hpp"
#include "core/model/side_constraints.hpp"
#include "core/relax/oracle.hpp"

namespace tka::detail {

/// A graph's registers as a pass sees them, in doubles. A sum that stands in several limits, as for
/// each group, has a register for each, and those differ only in their terms. At given prices they
/// are one register, whose terms are the priced sums of theirs, so that one hull serves them all.
class PricedRegisters {
 public:
  /// Throws InputError if a register could outgrow a double.
  PricedRegisters(const Graph& graph, Allowance& allowance);
  PricedRegisters(const PricedRegisters&) = delete;
  PricedRegisters& operator=(const PricedRegisters&) = delete;

  /// What a register of the graph can pay.
  struct Payments {
    double gains = 0;
    double losses = 0;
    double size = 0;  ///< of the terms that a pass adds up
  };
  const Payments& payments_of(std::size_t number) const { return payments_[number]; }

  /// Where registers are combined, it takes about as long as a pass.
  void set_prices(const Prices& prices);
  /// Of each unit that a register of the graph pays.
  double price_of(std::size_t number) const { return prices_[number]; }

  bool are_combined() const { return registers_.size() < graph_.registers.size(); }
  /// Their numbers, from those of the graph's registers. They last until the next call.
  const double* combined(const double* numbers) const;

  // These stay where they are when the prices change.
  std::span<const Register> registers() const { return registers_; }
  std::span<const double> worths() const { return worths_; }  ///< of each unit that one pays
  std::span<const double> starts() const { return starts_; }  ///< by edge, then register
  std::span<const double> steps() const { return steps_; }
  const RegisterRanges<double>& ranges() const { return ranges_; }

 private:
  void measure();
  bool differ_in_terms_alone(std::size_t a, std::size_t b) const;
  void combine();

  const Graph& graph_;
  Allowance& allowance_;
  Vector<Register> registers_;
  Vector<double> starts_;
  Vector<double> steps_;
  RegisterRanges<double> ranges_;
  Vector<double> worths_;

  // By register of the graph.
  Vector<Payments> payments_;
  Vector<double> prices_;
  Vector<std::size_t> owners_;

  /// A start or a step of the graph that is a term other than 0.
  struct Term {
    double* sum;
    std::size_t number;
    double amount;
  };
  Vector<Term> terms_;
  Marks is_combined_;  // by own register
  mutable Vector<double> numbers_;
};

}  // namespace tka::detail
