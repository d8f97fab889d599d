#include "command/output_files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <deque>
#include <set>
#include <string_view>
#include <system_error>

#include "tka/error.hpp"

namespace tka::command {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const fs::path& path, int cause) {
  throw Error(
      fmt::format("cannot write {}: {}", path.string(), std::generic_category().message(cause)));
}

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code missing;
  return fs::equivalent(a, b, missing);
}

/// A device, a pipe or standard output can be written to, but not replaced.
bool is_stream(const fs::path& path) {
  std::error_code missing;
  return fs::is_other(path, missing) || same_file(path, "/dev/stdout");
}

fs::path destination_of(const fs::path& path) {
  std::error_code error;
  fs::path destination = fs::weakly_canonical(fs::absolute(path), error);
  if (error) cannot_write(path, error.value());
  return destination;
}

/// Returns 0 or the cause of a failure. Some file systems report a full disk only on closing.
int write_and_close(int descriptor, std::string_view text) {
  int cause = 0;
  while (!text.empty() && cause == 0) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      cause = errno;
    }
  }
  return close(descriptor) != 0 && cause == 0 ? errno : cause;
}

/// A whole file under a temporary name, which is removed unless it is committed.
class StagedFile {
 public:
  explicit StagedFile(const OutputFile& file)
      : file_(file), destination_(destination_of(file.path)) {}
  ~StagedFile() {
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;

  void write() {
    if (const int cause = write_and_close(create(), file_.text)) cannot_write(file_.path, cause);
    std::error_code ignored;
    const fs::file_status old = fs::status(destination_, ignored);
    if (fs::exists(old)) fs::permissions(temporary_, old.permissions(), ignored);
  }

  void commit() {
    if (rename(temporary_.c_str(), destination_.c_str()) != 0) cannot_write(file_.path, errno);
    temporary_.clear();
  }

 private:
  // Not mkstemp: its files are private, and ours should follow the umask.
  int create() {
    for (int attempt = 0;; ++attempt) {
      const auto name = destination_.parent_path() / fmt::format(".tka-{}-{}", getpid(), attempt);
      const int descriptor = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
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

void write_stream(const OutputFile& file) {
  const int descriptor = open(file.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor < 0) cannot_write(file.path, errno);
  if (const int cause = write_and_close(descriptor, file.text)) cannot_write(file.path, cause);
}

}  // namespace

void check_output(const fs::path& path, std::span<const fs::path> inputs) {
  if (path.empty()) throw InputError("the name of an output file is empty");
  for (const fs::path& input : inputs) {
    if (!same_file(path, input)) continue;
    throw InputError(
        fmt::format("{} is an input of this run, and would be overwritten; "
                    "choose another name for the output",
                    path.string()));
  }
  if (is_stream(path)) return;
  const fs::path destination = destination_of(path);
  if (fs::is_directory(destination)) cannot_write(path, EISDIR);
  if (access(destination.parent_path().c_str(), W_OK) != 0) cannot_write(path, errno);
  if (access(destination.c_str(), W_OK) != 0 && errno != ENOENT) cannot_write(path, errno);
}

void write_files(std::span<const OutputFile> files) {
  std::set<fs::path> destinations;
  std::deque<StagedFile> staged;
  for (const OutputFile& file : files) {
    if (is_stream(file.path)) {
      write_stream(file);
    } else if (destinations.insert(destination_of(file.path)).second) {
      staged.emplace_back(file).write();
    } else {
      throw InputError(file.path.string() + " is named for two outputs");
    }
  }
  for (StagedFile& file : staged) file.commit();
}

}  // namespace tka::command
