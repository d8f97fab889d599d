#pragma once

#include <cstddef>
#include <deque>
#include <filesystem>
#include <map>
#include <vector>

#include "source/diagnostics.hpp"
#include "syntax/ast.hpp"

namespace tkac {

/// A parsed file.
struct Module {
  std::filesystem::path path;
  std::vector<syntax::Statement> statements;
  /// For each statement that imports a file, the number of that file's module.
  std::map<std::size_t, std::size_t> imports;
};

/// Parses a file and all that it imports, each once; the main file is module 0. Their texts go to
/// `sources`. Missing files and cycles are reported.
std::deque<Module> read_modules(const std::filesystem::path& path, std::string text,
                                const std::vector<std::filesystem::path>& include_folders,
                                std::deque<SourceFile>& sources, Diagnostics& diagnostics);

}  // namespace tkac
