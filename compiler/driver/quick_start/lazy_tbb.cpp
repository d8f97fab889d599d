// The entry points of oneTBB that the runtime reaches, each loading the library on its first call.
// Most solves never start a thread. The names are those of oneTBB's stable binary interface.

#include <dlfcn.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include "tka/error.hpp"

namespace tbb::detail::r1 {
namespace {

using Context = d1::task_group_context;
using Execution = d1::execution_data;
using Pool = d1::small_object_pool;

template <class Function>
Function* from_tbb(const char* name) {
  void* const library = dlopen(TKA_TBB_LIBRARY, RTLD_LAZY);
  void* const function = library != nullptr ? dlsym(library, name) : nullptr;
  if (function != nullptr) return reinterpret_cast<Function*>(function);
  throw tka::Error("cannot load " TKA_TBB_LIBRARY "; install oneTBB, or pass --threads 1");
}

}  // namespace

int max_concurrency(const d1::task_arena_base* arena) {
  static const auto real = from_tbb<decltype(max_concurrency)>(
      "_ZN3tbb6detail2r115max_concurrencyEPKNS0_2d115task_arena_baseE");
  return real(arena);
}

void initialize(Context& context) {
  static const auto real =
      from_tbb<void(Context&)>("_ZN3tbb6detail2r110initializeERNS0_2d118task_group_contextE");
  real(context);
}

void destroy(Context& context) {
  static const auto real =
      from_tbb<void(Context&)>("_ZN3tbb6detail2r17destroyERNS0_2d118task_group_contextE");
  real(context);
}

void* allocate(Pool*& pool, std::size_t bytes) {
  static const auto real = from_tbb<void*(Pool*&, std::size_t)>(
      "_ZN3tbb6detail2r18allocateERPNS0_2d117small_object_poolEm");
  return real(pool, bytes);
}

void* allocate(Pool*& pool, std::size_t bytes, const Execution& execution) {
  static const auto real = from_tbb<void*(Pool*&, std::size_t, const Execution&)>(
      "_ZN3tbb6detail2r18allocateERPNS0_2d117small_object_poolEmRKNS2_14execution_dataE");
  return real(pool, bytes, execution);
}

void deallocate(Pool& pool, void* object, std::size_t bytes, const Execution& execution) {
  static const auto real = from_tbb<void(Pool&, void*, std::size_t, const Execution&)>(
      "_ZN3tbb6detail2r110deallocateERNS0_2d117small_object_poolEPvmRKNS2_14execution_dataE");
  real(pool, object, bytes, execution);
}

void spawn(d1::task& task, Context& context) {
  static const auto real = from_tbb<void(d1::task&, Context&)>(
      "_ZN3tbb6detail2r15spawnERNS0_2d14taskERNS2_18task_group_contextE");
  real(task, context);
}

void execute_and_wait(d1::task& task, Context& context, d1::wait_context& wait, Context& waiter) {
  static const auto real = from_tbb<decltype(execute_and_wait)>(
      "_ZN3tbb6detail2r116execute_and_waitERNS0_2d14taskERNS2_18task_group_context"
      "ERNS2_12wait_contextES6_");
  real(task, context, wait, waiter);
}

d1::slot_id execution_slot(const Execution* execution) {
  static const auto real = from_tbb<d1::slot_id(const Execution*)>(
      "_ZN3tbb6detail2r114execution_slotEPKNS0_2d114execution_dataE");
  return real(execution);
}

void notify_waiters(std::uintptr_t wait) {
  static const auto real =
      from_tbb<decltype(notify_waiters)>("_ZN3tbb6detail2r114notify_waitersEm");
  real(wait);
}

}  // namespace tbb::detail::r1
