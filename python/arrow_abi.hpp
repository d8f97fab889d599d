#pragma once

#include <cstdint>

namespace tka::python {

// The layouts that Arrow's C data interface and C stream interface fix for all time. Whoever holds
// one of them calls `release` once, unless that is null.

struct ArrowSchema {
  const char* format;
  const char* name;
  const char* metadata;
  std::int64_t flags;
  std::int64_t child_count;
  ArrowSchema** children;
  ArrowSchema* dictionary;
  void (*release)(ArrowSchema*);
  void* producer_data;
};

struct ArrowArray {
  std::int64_t length;
  std::int64_t null_count;  ///< -1 if not known
  std::int64_t offset;
  std::int64_t buffer_count;
  std::int64_t child_count;
  const void** buffers;  ///< the first has a bit for each value that is there, or is null
  ArrowArray** children;
  ArrowArray* dictionary;
  void (*release)(ArrowArray*);
  void* producer_data;
};

struct ArrowStream {
  int (*get_schema)(ArrowStream*, ArrowSchema*);
  int (*get_next)(ArrowStream*, ArrowArray*);  ///< at the end, it gives one with no `release`
  const char* (*get_last_error)(ArrowStream*);
  void (*release)(ArrowStream*);
  void* producer_data;
};

}  // namespace tka::python
