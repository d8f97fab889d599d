#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "tka/detail/program.hpp"

namespace tka::detail {

// The numbers of a .tka file, as the runtime evaluates them. Generated solvers spell these types
// out, so the rule of program.hpp holds here too; the enumeration also grows only at its end.

/// The index of an expression. Operands come before their users.
using Ref = std::int32_t;

/// What `a`, `b` and `c` of an expression mean. A slot holds a vertex; slot 0 is the vertex's own,
/// in an amount or a label.
enum class Op : std::uint8_t {
  constant,     ///< the number in text a
  param,        ///< param a
  cell,         ///< numeric column a at slot b
  add,          ///< a + b
  negate,       ///< -a
  multiply,     ///< a * b
  reciprocal,   ///< 1 / a; text b is its place
  remainder,    ///< a modulo b, both whole
  min,          ///< of a and b. If they are totals, text c is its place
  max,          ///< likewise
  abs,          ///< of a, likewise
  conditional,  ///< if a then b else c
  sum,          ///< over slot a, where b holds, of c
  product,      ///< likewise
  share,        ///< the product of factor a, at the vertex of the enclosing sum

  truth,
  negation,     ///< not a
  conjunction,  ///< a and b
  equivalence,  ///< a <-> b
  exists,       ///< a vertex in slot a for which b holds
  compare,      ///< a and b, by the Relation c
  has_text,     ///< text column a at slot b is text c
  in_set,       ///< slot b is in the chosen or hidden set a
  in_label,     ///< slot b is in label a
  in_group,     ///< slot b is in the group in group slot a
  // These relate slot a to slot b.
  same,
  parent,
  ancestor,
  within,  ///< a is b or its ancestor
  next,
  before,
  near,  ///< at most c edges apart

  pairs,  ///< over pairs of vertices: b of one times c of the other, both on slot 0, times factor a
  distance,  ///< distance a from slot b, or c if that is less; c is -1 for no cap
  served,    ///< whether the distance a is below b, or at most b, by the Relation c

  group_sum,  ///< over the groups of grouping a, of b; text c is its place
  group_min,  ///< likewise
  group_max,
};

struct Expression {
  Op op;
  std::int32_t a = 0;
  std::int32_t b = 0;
  std::int32_t c = 0;

  auto operator<=>(const Expression&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct Param {
  std::string_view name;
  Ref value;
  bool is_settable;  ///< the automaton does not depend on it
};

/// What one vertex gives to a product.
struct Factor {
  /// The vertices that the product runs over.
  enum class Range { ancestry, subtree, route };

  std::int32_t slot;
  Ref value;
  std::int32_t place;  ///< a text
  Range range = Range::ancestry;

  bool operator==(const Factor&) const = default;
};

/// From each vertex to the nearest *centre*.
struct Distance {
  std::int32_t slot;
  Ref is_centre;
  Ref length;          ///< of the edge above the slot's vertex; it is data
  std::int32_t place;  ///< a text

  bool operator==(const Distance&) const = default;
};

/// Puts each group in a *group slot* in turn. A group is the vertices that agree in some columns.
struct Grouping {
  std::int32_t slot;
  std::int32_t column;       ///< a text column
  std::int32_t within = -1;  ///< the grouping by the columns before it, if there are any

  bool operator==(const Grouping&) const = default;
};

/// A comparison of two totals.
struct LimitRule {
  enum class Kind {
    whole,
    each_group,     ///< of `grouping`, or with none of the text column `subject`
    each_subtree,   ///< of the vertices in slot `subject` where `range` holds; one side is a sum
    counted,        ///< the automaton enforces it, so it is only reported
    each_path,      ///< as each_subtree, with a sum over the ancestry
    each_distance,  ///< likewise, with a distance
  };

  Kind kind;
  Ref left;
  Relation relation;
  Ref right;
  std::int32_t line;
  std::int32_t subject = 0;
  Ref range = 0;
  std::int32_t requirement = 0;  ///< the one that it is part of
  std::int32_t grouping = -1;

  bool operator==(const LimitRule&) const = default;
};

/// A `require` statement, for messages.
struct Statement {
  std::string_view place;
  std::string_view text;
  bool is_in_automaton;  ///< wholly or in part
};

struct Model {
  std::span<const Expression> expressions;
  std::span<const std::string_view> texts;
  std::span<const std::string_view> text_columns;
  std::span<const Param> params;
  /// Formulas on slot 0. The automaton reads them as further labels.
  std::span<const Ref> derived_labels;
  /// The first hidden sets, which the automaton ties to the formulas under sums.
  int tied_sets = 0;
  std::span<const Factor> factors;
  std::span<const LimitRule> limits;
  std::span<const Statement> requirements;
  Ref objective = -1;  ///< added to what the sets earn
  bool minimises = false;
  /// Whether a label, an amount or a term of the objective changes with the rest of the tree.
  bool reads_other_vertices = false;
  std::span<const Distance> distances{};
  std::span<const Grouping> groupings{};
};

/// An empty one for a program that has none.
inline const Model& model_of(const Program& program) {
  static constexpr Model none{};
  return program.model != nullptr ? *program.model : none;
}

/// The values for a signature and a model, each in their order.
struct Data {
  std::span<const Numbers> columns;
  std::span<const Flags> labels;
  std::span<const Texts> texts{};
  std::span<const std::optional<Number>> params{};  ///< empty, or absent, for the file's own
};

Result<Choice> solve(const Program& program, const Tree& tree, const Data& data,
                     const Capacity& capacity, const Options& options);

/// At least one result, and fewer than were asked for if there are no more, or if the last one has
/// reached a limit.
std::vector<Result<Choice>> solve_plans(const Program& program, const Tree& tree, const Data& data,
                                        const Capacity& capacity, const Plans& plans,
                                        const Options& options);

/// A fault in one vertex's numbers. A caller that has names for the vertices can say it better.
class VertexError : public InputError {
 public:
  VertexError(const std::string& cause, Vertex vertex)
      : InputError(cause + " at vertex " + std::to_string(vertex)), vertex_(vertex) {}

  Vertex vertex() const { return vertex_; }
  /// The message, up to the word before the vertex's number.
  std::string_view cause() const {
    const std::string_view message = what();
    return message.substr(0, message.rfind(' '));
  }

 private:
  Vertex vertex_;
};

}  // namespace tka::detail
