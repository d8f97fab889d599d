#include "base/files.hpp"

#include <cerrno>
#include <system_error>

namespace tka::detail {

OpenFile open_to_read(const std::filesystem::path& path) {
#ifdef _WIN32
  // Windows would call it a lack of permission.
  if (std::error_code unknown; std::filesystem::is_directory(path, unknown)) {
    errno = EISDIR;
    return nullptr;
  }
  return OpenFile(_wfopen(path.c_str(), L"rb"));
#else
  return OpenFile(std::fopen(path.c_str(), "rb"));
#endif
}

}  // namespace tka::detail
