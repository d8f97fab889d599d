#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>

namespace tka::detail {

struct FileCloser {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, FileCloser>;

/// Null on failure, with the cause in errno. Names are UTF-8 on every system.
OpenFile open_to_read(const std::filesystem::path& path);

}  // namespace tka::detail
