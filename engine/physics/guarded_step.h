#pragma once

#include <string_view>

class b2World;

namespace windlass::engine {

/// Steps a world. Debian builds Box2D with its assertions, and a simulation whose numbers have
/// overflowed may break one. This gives that assertion, where Box2D would end the program; the
/// world is then fit only to be destroyed. Empty if all went well.
std::string_view guarded_step(b2World& world, float seconds, int passes);

}  // namespace windlass::engine
