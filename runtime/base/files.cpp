#include "base/files.hpp"

namespace tka::detail {

OpenFile open_to_read(const std::filesystem::path& path) {
#ifdef _WIN32
  return OpenFile(_wfopen(path.c_str(), L"rb"));
#else
  return OpenFile(std::fopen(path.c_str(), "rb"));
#endif
}

}  // namespace tka::detail
