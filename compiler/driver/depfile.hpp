#pragma once

#include <filesystem>
#include <span>
#include <string>

namespace tkac {

/// A rule that makes `target` depend on `sources`, as `gcc -MD -MP` writes it. Each source but the
/// first gets an empty rule too, so that Make survives the removal of an import.
/// Throws tka::InputError for a path that the format cannot hold.
std::string depfile_text(const std::filesystem::path& target,
                         std::span<const std::filesystem::path> sources);

}  // namespace tkac
