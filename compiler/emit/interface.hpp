#pragma once

#include <string>
#include <vector>

#include "model/machine.hpp"

namespace tkac {

/// The typed entry point of a generated solver.
class Interface {
 public:
  Interface(const Signature& signature, std::string name_space);

  const std::string& name_space() const { return name_space_; }
  std::string header() const;
  /// The definition of `solve`, for use inside the namespace, after `program`.
  std::string definition() const;
  /// `text`, with any macro that shares a name with a field set aside.
  std::string shielded(const std::string& text) const;

 private:
  const Signature& signature_;
  std::string name_space_;
  std::vector<std::string> columns_;
  std::vector<std::string> labels_;
  std::vector<std::string> texts_;
  std::vector<std::string> params_;  // empty for one that cannot be set
  std::vector<std::string> sets_;
};

/// The first lines of both generated files.
std::string banner(const Signature& signature);

}  // namespace tkac
