#include <string_view>
#include <utility>

#include "support/random.hpp"

namespace tkac::testing {
namespace {

using Words = std::vector<std::string>;

/// Writes text from templates, in which `$` and a letter stand for a random part.
class ConstraintWriter {
 public:
  ConstraintWriter(Random& random, const ConstraintShape& shape) : random_(random), shape_(shape) {
    for (int i = 0; i < shape.labels; ++i) {
      sets_.emplace_back(1, "LMN"[i]);
      text_ += "label " + sets_.back() + ";\n";
    }
    for (int i = 0; i < shape.sets; ++i) {
      const std::string number = i == 0 ? "" : std::to_string(i + 1);
      sets_.insert(sets_.end(), 2, std::string(1, "XYZ"[i]));
      text_.append("choose ").append(sets_.back()).append(" costs weight").append(number);
      text_.append(" earns profit").append(number).append(";\n");
    }
    if (shape.subtrees)
      write(pick({"subtrees 0;\n", "subtrees 1;\n", "subtrees 2;\n", "subtrees 3;\n"}), 0);
  }

  std::string constraint() {
    text_ += "import std;\n";
    automaton();
    vertices_ = {"p"};
    sets_.emplace_back("P");
    integers_.insert(integers_.end(), {"k", "k + 1", "2 - k"});
    write("pred helper(p, set P, int k) = $F;\n", 2);
    vertices_.clear();
    sets_.pop_back();
    integers_.resize(integers_.size() - 3);
    has_helper_ = true;
    for (int lines = 1 + below(random_, 4) / 3; lines > 0; --lines) {
      write(pick({"require $F;\n", "require $F;\n", "require $Q;\n", "require $C;\n"}),
            shape_.depth);
    }
    return text_;
  }

  std::string rules() {
    automaton();
    return text_ + "require rules(X);\n";
  }

 private:
  std::string pick(const Words& words) { return words[below(random_, words.size())]; }

  void automaton() {
    states_ = {"a", "b", "c"};
    states_.resize(1 + below(random_, 3));
    sets_.insert(sets_.end(), 2, "A");
    write("automaton rules(set A) {\n", 0);
    write(
        pick({"  start $q;\n", "  start $q, $q;\n", "  start $q, $q;\n", "  start -> $P | $q*;\n"}),
        2);
    for (const std::string& state : states_) {
      for (int rules = 1 + below(random_, 3); rules > 0; --rules) {
        write("  " + state + pick({" [$G]", " [$G]", " [$G]", " [$G]", ""}), 1);
        write(pick({" -> $P;\n", " -> $q*;\n", " -> ($P)*;\n", " -> $q* $P $q*;\n"}), 2);
      }
    }
    text_ += "}\n";
    sets_.resize(sets_.size() - 2);
  }

  /// `$n` and `$N` bind a vertex and a set until the template ends.
  void write(std::string_view form, int depth) {
    const std::size_t outer_vertices = vertices_.size();
    const std::size_t outer_sets = sets_.size();
    std::string bound;
    for (std::size_t at = 0; at < form.size(); ++at) {
      if (form[at] == ':' && !bound.empty()) vertices_.push_back(std::exchange(bound, {}));
      if (form[at] != '$') {
        text_ += form[at];
      } else if (form[++at] == 'n') {
        text_ += bound = pick({"u", "v", "w", "x"});
      } else if (form[at] == 'N') {
        text_ += sets_.emplace_back(pick({"S", "T"}));
      } else {
        write(part(form[at], depth), depth - 1);
      }
    }
    vertices_.resize(outer_vertices);
    sets_.resize(outer_sets);
  }

  std::string part(char kind, int depth) {
    switch (kind) {
      case 'v':
        return pick(vertices_);
      case 'i':
        return pick(integers_);
      case 'q':
        return pick(states_);
      case 'r':
        return pick({"<", "<=", "=", "!=", ">=", ">"});
      case 's':
        if (depth <= 0 || below(random_, 5) > 0) return pick(sets_);
        return pick({"{$n: $F}", "{$n in $s: $F}"});
      case 'S':
        return pick(sets_);
      case 'G':
        if (depth < 0) return pick(sets_);
        return pick({"$S", "not $S", "$S", "not $S", "$G and $G", "not ($G or $G)"});
      case 'P':
        if (depth < 0) return "$q";
        return pick({"$q", "()", "$P $P", "($P | $P)", "($P)*", "$q*", "$q+", "($P)?", "$q{2}",
                     "($P){0,2}", "$q{1,}"});
      case 'C':
        return pick({"count($n: $F) $r $i", "count($n in $s: $F) $r $i",
                     "count($n in $s: true) $r $i", "count($n: $F) % 2 $r 1",
                     "count($n in $s: $F) % 3 $r $i"});
      case 'Q':
        if (shape_.set_quantifiers && below(random_, 6) == 0) {
          return pick({"(exists set $N: $F)", "(forall set $N: $F)", "(exists set $N: $F and $C)"});
        }
        return pick({"(forall $n: $F)", "(exists $n: $F)", "(forall $n in $s: $F)",
                     "(forall $n in $s: $F)", "(exists $n in $s: $F)"});
      default:
        return formula(depth);
    }
  }

  std::string formula(int depth) {
    if (depth > 0 && below(random_, 5) > 0) {
      return pick({"$Q", "$Q", "$Q", "$Q", "$C", "not $F", "($F and $F)", "($F or $F)",
                   "($F -> $F)", "($F <-> $F)", "($F -> $F -> $F)"});
    }
    if (vertices_.empty() || below(random_, 8) == 0) {
      return pick({"$s subset $s", "$s = $s", "$s != $s", "rules($s)", "rules($s)", "rooted($s)",
                   "independent($s)", "connected($s)", "components($s, $i)", "dominating($s)",
                   "path($s)", "antichain($s)", "separated($s, 2)", "max_children($s, 1)"});
    }
    if (has_helper_ && below(random_, 6) == 0) return "helper($v, $s, $i)";
    if (vertices_.size() == 1 || below(random_, 3) == 0) {
      return pick({"$v in $s", "$v in $s", "$v not in $s", "root($v)", "leaf($v)"});
    }
    return pick({"parent($v, $v)", "ancestor($v, $v)", "next($v, $v)", "before($v, $v)", "$v = $v",
                 "$v != $v", "adjacent($v, $v)", "distance($v, $v) $r $i"});
  }

  Random& random_;
  ConstraintShape shape_;
  std::string text_;
  Words vertices_;
  Words sets_;
  Words states_;
  Words integers_{"0", "1", "1", "2", "2", "3", "-1"};
  bool has_helper_ = false;
};

}  // namespace

std::string random_constraint(Random& random, const ConstraintShape& shape) {
  return ConstraintWriter(random, shape).constraint();
}

std::string random_rules(Random& random, const ConstraintShape& shape) {
  return ConstraintWriter(random, shape).rules();
}

}  // namespace tkac::testing
