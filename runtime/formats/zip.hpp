#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace tka::formats {

// Zip archives in memory, through minizip.

inline bool starts_as_zip(std::string_view bytes) {
  return bytes.substr(0, 4).find("PK\x03\x04") == 0;
}

class ZipReader {
 public:
  /// What all the entries that are read may unpack to.
  static constexpr std::size_t max_unpacked = std::size_t{1} << 30;

  /// Throws InputError, as does each method, if the archive is damaged.
  ZipReader(std::string bytes, std::string file);
  ~ZipReader();

  /// Names match in any case.
  bool contains(const std::string& entry) const;
  /// Unpacks an entry block by block. Throws LimitError past `max_unpacked`.
  void read(const std::string& entry, const std::function<void(std::string_view)>& take);

 private:
  struct Archive;
  [[noreturn]] void fail_damaged() const;

  std::string file_;
  std::unique_ptr<Archive> archive_;
  std::size_t unpacked_ = 0;
};

struct ZipEntry {
  std::string name;
  std::string content;
};

/// The same entries always give the same bytes.
std::string zipped(std::span<const ZipEntry> entries);

}  // namespace tka::formats
