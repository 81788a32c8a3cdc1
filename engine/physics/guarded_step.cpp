#include "engine/physics/guarded_step.h"

#include <box2d/box2d.h>

#include <csetjmp>
#include <cstdio>
#include <cstdlib>

#include "engine/physics/solver_state.h"

namespace windlass::engine {
namespace {

thread_local constinit std::jmp_buf* way_out = nullptr;
thread_local constinit const char* broken_assertion = nullptr;

}  // namespace

std::string_view guarded_step(b2World& world, float seconds, int passes) {
  std::jmp_buf here;
  const struct Guard {
    ~Guard() { way_out = nullptr; }
  } guard;
  if (setjmp(here) != 0) {
    abandon_step(world);
    return broken_assertion;
  }
  way_out = &here;
  world.Step(seconds, passes, passes);
  return {};
}

}  // namespace windlass::engine

#if defined(__GLIBC__)
/// Stands in for the C library's. Box2D was compiled to believe that this never throws.
// NOLINTNEXTLINE(bugprone-reserved-identifier)
extern "C" void __assert_fail(const char* assertion, const char* file, unsigned line,
                              const char* function) noexcept {
  if (windlass::engine::way_out != nullptr) {
    windlass::engine::broken_assertion = assertion;
    std::longjmp(*windlass::engine::way_out, 1);
  }
  std::fprintf(stderr, "%s:%u: %s: Assertion `%s' failed.\n", file, line, function, assertion);
  std::abort();
}
#endif
