#include "command/output_files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef _WIN32
#include <io.h>
#endif

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <deque>
#include <optional>
#include <set>
#include <string_view>
#include <system_error>

#include "tka/error.hpp"

namespace tka::command {
namespace {

namespace fs = std::filesystem;

#ifdef _WIN32

int open_to_write(const fs::path& path, int flags) {
  return _wopen(path.c_str(), O_WRONLY | O_BINARY | O_NOINHERIT | flags, S_IREAD | S_IWRITE);
}
bool may_write(const fs::path& path) { return _waccess(path.c_str(), W_OK) == 0; }
bool is_open_to_write(int /*descriptor*/) { return true; }
void copy_mode(const fs::path& /*from*/, int /*descriptor*/) {}
int sync_to_disk(int descriptor) { return _commit(descriptor); }

#else

int open_to_write(const fs::path& path, int flags) {
  return open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
}
bool may_write(const fs::path& path) { return access(path.c_str(), W_OK) == 0; }
bool is_open_to_write(int descriptor) {
  const int mode = fcntl(descriptor, F_GETFL);
  return mode >= 0 && (mode & O_ACCMODE) != O_RDONLY;
}
void copy_mode(const fs::path& from, int descriptor) {
  struct stat old {};
  if (stat(from.c_str(), &old) == 0) fchmod(descriptor, old.st_mode & 07777);
}
int sync_to_disk(int descriptor) { return fsync(descriptor); }

#endif

[[noreturn]] void cannot_write(const fs::path& path, int cause) {
  throw Error(
      fmt::format("cannot write {}: {}", path.string(), std::generic_category().message(cause)));
}

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code missing;
  return fs::equivalent(a, b, missing);
}

/// Where a name leads, once every link is followed. The file there need not exist.
struct Destination {
  fs::path path;
  /// One that this process has open. Opening its file again would write at another offset.
  std::optional<int> descriptor{};

  /// These can be written to, but not replaced.
  bool is_stream() const {
    std::error_code missing;
    return descriptor || fs::is_other(path, missing);
  }
};

Destination destination_of(const fs::path& name) {
  constexpr int max_links = 40;  // as for the system's own look-ups
  fs::path path = fs::absolute(name);
  for (int links = 0; links <= max_links; ++links) {
    std::error_code error;
    const fs::path folder = fs::canonical(path.parent_path(), error);
    if (error) cannot_write(name, error.value());
    const std::string last = path.filename().string();
    path = folder / last;
    int descriptor = 0;
    const char* const end = last.data() + last.size();
    if (same_file(folder, "/dev/fd") && std::from_chars(last.data(), end, descriptor).ptr == end) {
      return {path, descriptor};
    }
    if (!fs::is_symlink(path, error)) {
      return {path, same_file(path, "/dev/stdout") ? std::optional(STDOUT_FILENO) : std::nullopt};
    }
    path = folder / fs::read_symlink(path);
  }
  cannot_write(name, ELOOP);
}

/// Returns 0 or the cause of a failure.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    constexpr std::size_t most_at_once = 1 << 30;
    const auto written =
        write(descriptor, text.data(), static_cast<unsigned>(std::min(text.size(), most_at_once)));
    if (written < 0 && errno != EINTR) return errno;
    if (written > 0) text.remove_prefix(static_cast<std::size_t>(written));
  }
  return 0;
}

/// Some file systems report a full disk only on closing.
void close_or_throw(int descriptor, int cause, const fs::path& name) {
  if (close(descriptor) != 0 && cause == 0) cause = errno;
  if (cause != 0) cannot_write(name, cause);
}

/// A whole file under a temporary name, which is removed unless it is committed.
class StagedFile {
 public:
  StagedFile(const OutputFile& file, fs::path destination)
      : file_(file), destination_(std::move(destination)) {}
  ~StagedFile() {
    std::error_code ignored;
    if (!temporary_.empty()) fs::remove(temporary_, ignored);
  }
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  void write() {
    const int descriptor = create();
    // The mode comes first, so that a private file's text is never open to others.
    copy_mode(destination_, descriptor);
    int cause = write_all(descriptor, file_.text);
    // Unsynced, a crash could leave the new name on an empty file. EINVAL: this disk cannot sync.
    if (cause == 0 && sync_to_disk(descriptor) != 0 && errno != EINVAL) cause = errno;
    close_or_throw(descriptor, cause, file_.path);
  }

  void commit() {
    std::error_code error;
    fs::rename(temporary_, destination_, error);
    if (error) cannot_write(file_.path, error.default_error_condition().value());
    temporary_.clear();
  }

 private:
  // Not mkstemp: its files are private, and ours should follow the umask.
  int create() {
    for (int attempt = 0;; ++attempt) {
      const auto name = destination_.parent_path() / fmt::format(".tka-{}-{}", getpid(), attempt);
      const int descriptor = open_to_write(name, O_CREAT | O_EXCL);
      if (descriptor >= 0) {
        temporary_ = name;
        return descriptor;
      }
      if (errno != EEXIST) cannot_write(file_.path, errno);
    }
  }

  const OutputFile& file_;
  fs::path destination_;
  fs::path temporary_;
};

void write_stream(const OutputFile& file, const Destination& destination) {
  const int descriptor =
      destination.descriptor ? dup(*destination.descriptor) : open_to_write(destination.path, 0);
  if (descriptor < 0) cannot_write(file.path, errno);
  const int cause = write_all(descriptor, file.text);
  close_or_throw(descriptor, cause == EPIPE ? 0 : cause, file.path);
}

}  // namespace

void check_output(const fs::path& path, std::span<const fs::path> inputs) {
  if (path.empty()) throw InputError("the name of an output file is empty");
  for (const fs::path& input : inputs) {
    // A terminal may well be both.
    if (!same_file(path, input) || !fs::is_regular_file(input)) continue;
    throw InputError(
        fmt::format("{} is an input of this run, and would be overwritten; "
                    "choose another name for the output",
                    path.string()));
  }
  const Destination destination = destination_of(path);
  if (destination.descriptor && !is_open_to_write(*destination.descriptor))
    cannot_write(path, EBADF);
  if (destination.is_stream()) return;
  if (fs::is_directory(destination.path)) cannot_write(path, EISDIR);
  if (!may_write(destination.path.parent_path())) cannot_write(path, errno);
  if (!may_write(destination.path) && errno != ENOENT) cannot_write(path, errno);
}

void write_files(std::span<const OutputFile> files) {
  std::set<fs::path> destinations;
  std::deque<StagedFile> staged;
  for (const OutputFile& file : files) {
    const Destination destination = destination_of(file.path);
    if (destination.is_stream()) {
      write_stream(file, destination);
    } else if (destinations.insert(destination.path).second) {
      staged.emplace_back(file, destination.path).write();
    } else {
      throw InputError(file.path.string() + " is named for two outputs");
    }
  }
  for (StagedFile& file : staged) file.commit();
}

}  // namespace tka::command
