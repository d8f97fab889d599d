#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "formula/constraint.hpp"

namespace tkac {

struct LoadOptions {
  std::vector<std::string> defines{};  ///< each `name=value`, as given to -D; the last one wins
  std::vector<std::filesystem::path> include_folders{};
  /// Let a define name no param of this file. Follow with `check_defines` on all the files.
  bool allow_unused_defines = false;
};

/// Throws tka::InputError or tka::LimitError, whose `what()` is every diagnostic, fully rendered
/// (`file:line:column: error: ...`), with no final newline.
Constraint load_constraint(const std::filesystem::path& file, const LoadOptions& options = {});

/// The same, as if `file` held `text`.
Constraint load_constraint_text(std::string text, const LoadOptions& options = {},
                                const std::filesystem::path& file = "constraint.tka");

/// The same constraint, with `require true;` for each statement that is not kept.
Constraint with_requirements(Constraint constraint, const std::vector<bool>& kept);

/// Throws tka::InputError for a define that names none of `params`.
void check_defines(const std::vector<std::string>& defines, const std::vector<std::string>& params);

}  // namespace tkac
