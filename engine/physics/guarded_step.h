#pragma once

#include <string_view>

class b2World;

namespace windlass::engine {

/// Steps a world. Debian builds Box2D with its assertions, and a simulation whose numbers have
/// overflowed may break one. In a program that passes broken assertions to `leave_guarded_step`,
/// this gives that assertion, and the world is then fit only to be destroyed. In any other, Box2D
/// ends the program. Empty if all went well.
std::string_view guarded_step(b2World& world, float seconds, int passes);

/// For a program's own handler of broken assertions. Returns only if this thread is not within
/// `guarded_step`.
void leave_guarded_step(const char* assertion);

}  // namespace windlass::engine
