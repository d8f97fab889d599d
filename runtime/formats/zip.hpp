#pragma once

#include <cstddef>
#include <cstdint>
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

/// Some writers on Windows put backslashes in the names of entries.
std::string with_slashes(std::string_view name);

class ZipReader {
 public:
  /// What the entries may unpack to, by the sizes that they declare and in all that is read.
  static constexpr std::size_t max_unpacked = std::size_t{1} << 30;

  /// Throws LimitError past `max_unpacked`, and InputError if the archive is damaged, as `read`
  /// does.
  ZipReader(std::string bytes, std::string file);
  ~ZipReader();

  /// Names match in any case.
  bool contains(const std::string& entry) const;
  /// Unpacks an entry block by block. One that is longer than it declares counts as damaged.
  void read(const std::string& entry, const std::function<void(std::string_view)>& take);

 private:
  struct Archive;
  [[noreturn]] void fail_damaged() const;
  void add_size(std::uint64_t& total, std::uint64_t bytes) const;

  std::string file_;
  std::unique_ptr<Archive> archive_;
  std::uint64_t unpacked_ = 0;
};

struct ZipEntry {
  std::string name;
  std::string content;
};

/// The same entries always give the same bytes.
std::string zipped(std::span<const ZipEntry> entries);

}  // namespace tka::formats
