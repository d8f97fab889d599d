#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "model/signature.hpp"

namespace tkac {

struct Logic;

/// A `.tka` file and its imports, with every name resolved and every type checked.
struct Constraint {
  Signature signature;
  std::vector<std::filesystem::path> files;  ///< every file read from disk, the main one first
  std::vector<std::string> params;           ///< the params that those files declare
  std::vector<std::string> warnings;         ///< rendered, with no final newline
  std::shared_ptr<const Logic> logic;        ///< see formula/logic.hpp
};

}  // namespace tkac
