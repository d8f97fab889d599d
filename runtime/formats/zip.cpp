#include "formats/zip.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <algorithm>
#include <map>
#include <utility>

#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr unsigned zip_block = 1U << 20;

std::string key_of_entry(std::string_view name) {
  return folded(with_slashes(name.substr(name.starts_with('/') || name.starts_with('\\') ? 1 : 0)));
}

}  // namespace

std::string with_slashes(std::string_view name) {
  std::string path(name);
  std::ranges::replace(path, '\\', '/');
  return path;
}

/// A string as the file that minizip reads or writes.
struct MemoryFile {
  std::string bytes;
  std::size_t at = 0;

  static MemoryFile& of(void* stream) { return *static_cast<MemoryFile*>(stream); }

  zlib_filefunc64_def functions() {
    zlib_filefunc64_def calls{};
    calls.opaque = this;
    calls.zopen64_file = [](void* self, const void*, int) { return self; };
    calls.zread_file = [](void* self, void*, void* to, uLong size) -> uLong {
      const std::size_t count = of(self).bytes.copy(static_cast<char*>(to), size, of(self).at);
      of(self).at += count;
      return count;
    };
    calls.zwrite_file = [](void* self, void*, const void* from, uLong size) -> uLong {
      try {
        of(self).bytes.replace(of(self).at, size, static_cast<const char*>(from), size);
      } catch (const std::bad_alloc&) {
        return 0;
      }
      of(self).at += size;
      return size;
    };
    calls.ztell64_file = [](void* self, void*) -> ZPOS64_T { return of(self).at; };
    calls.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) -> long {
      MemoryFile& file = of(self);
      if (origin != ZLIB_FILEFUNC_SEEK_SET)
        offset += origin == ZLIB_FILEFUNC_SEEK_CUR ? file.at : file.bytes.size();
      if (offset > file.bytes.size()) return -1;
      file.at = offset;
      return 0;
    };
    calls.zclose_file = calls.zerror_file = [](void*, void*) { return 0; };
    return calls;
  }
};

struct ZipReader::Archive {
  MemoryFile memory;
  std::unique_ptr<void, decltype(&unzClose)> handle{nullptr, unzClose};
  std::map<std::string, unz64_file_pos> entries{};
};

ZipReader::ZipReader(std::string bytes, std::string file)
    : file_(std::move(file)), archive_(new Archive{{std::move(bytes)}}) {
  zlib_filefunc64_def calls = archive_->memory.functions();
  archive_->handle.reset(unzOpen2_64("", &calls));
  void* const handle = archive_->handle.get();
  std::uint64_t declared = 0;
  int status = unzGoToFirstFile(handle);
  for (; status == UNZ_OK; status = unzGoToNextFile(handle)) {
    char name[256] = {};
    unz_file_info64 info{};
    if (unzGetCurrentFileInfo64(handle, &info, name, sizeof name - 1, nullptr, 0, nullptr, 0) !=
            UNZ_OK ||
        unzGetFilePos64(handle, &archive_->entries[key_of_entry(name)]) != UNZ_OK)
      fail_damaged();
    add_size(declared, info.uncompressed_size);
  }
  if (status != UNZ_END_OF_LIST_OF_FILE) fail_damaged();
}

ZipReader::~ZipReader() = default;

void ZipReader::fail_damaged() const {
  throw InputError(file_ + ": this workbook or zip archive is damaged or cut short; save it again");
}

void ZipReader::add_size(std::uint64_t& total, std::uint64_t bytes) const {
  if (bytes > max_unpacked - total) {
    throw LimitError(fmt::format("{}: it unpacks to more than {} GiB; save the sheet as CSV", file_,
                                 max_unpacked >> 30));
  }
  total += bytes;
}

bool ZipReader::contains(const std::string& entry) const {
  return archive_->entries.contains(key_of_entry(entry));
}

void ZipReader::read(const std::string& entry, const std::function<void(std::string_view)>& take) {
  void* const handle = archive_->handle.get();
  const auto found = archive_->entries.find(key_of_entry(entry));
  if (found == archive_->entries.end() || unzGoToFilePos64(handle, &found->second) != UNZ_OK ||
      unzOpenCurrentFile(handle) != UNZ_OK)
    fail_damaged();
  const std::unique_ptr<char[]> block(new char[zip_block]);
  while (const int count = unzReadCurrentFile(handle, block.get(), zip_block)) {
    if (count < 0) fail_damaged();
    add_size(unpacked_, static_cast<std::uint64_t>(count));
    take({block.get(), static_cast<std::size_t>(count)});
  }
  if (unzCloseCurrentFile(handle) != UNZ_OK) fail_damaged();  // which is where checksums count
}

std::string zipped(std::span<const ZipEntry> entries) {
  MemoryFile memory;
  zlib_filefunc64_def calls = memory.functions();
  zipFile handle = zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &calls);
  zip_fileinfo info{};
  info.tmz_date.tm_mday = 1;
  info.tmz_date.tm_year = 1980;
  bool is_sound = true;
  for (const auto& [name, content] : entries) {
    is_sound = is_sound && zipOpenNewFileInZip(handle, name.c_str(), &info, nullptr, 0, nullptr, 0,
                                               nullptr, Z_DEFLATED, Z_BEST_SPEED) == ZIP_OK;
    for (std::size_t at = 0; is_sound && at < content.size(); at += zip_block) {
      const auto size =
          static_cast<unsigned>(std::min<std::size_t>(zip_block, content.size() - at));
      is_sound = zipWriteInFileInZip(handle, content.data() + at, size) == ZIP_OK;
    }
    is_sound = is_sound && zipCloseFileInZip(handle) == ZIP_OK;
  }
  if (zipClose(handle, nullptr) != ZIP_OK || !is_sound)
    throw LimitError("the workbook is too large to pack; write a .csv file instead");
  return std::move(memory.bytes);
}

}  // namespace tka::formats
