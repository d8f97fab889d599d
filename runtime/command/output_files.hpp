#pragma once

#include <filesystem>
#include <span>
#include <string>

namespace tka::command {

struct OutputFile {
  std::filesystem::path path;
  std::string text;
};

/// Throws Error if `path` plainly cannot be written, or is one of `inputs` under any name.
/// Call it before the work, so that a long run does not end in a mistyped folder.
void check_output(const std::filesystem::path& path, std::span<const std::filesystem::path> inputs);

/// Writes every file beside its destination, and only then renames them into place: so a full disk
/// leaves the old files as they were. Links and permissions survive; devices, pipes and open
/// descriptors are written through. Throws Error.
void write_files(std::span<const OutputFile> files);

}  // namespace tka::command
