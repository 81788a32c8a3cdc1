#pragma once

#include <cstddef>

namespace windlass::vm {

class Archive;
class Host;
class Object;

/// Where a script or a built-in runs. Outside any instance, both objects are the global scope.
struct Context {
  Host& host;
  Object* self;
  Object* other;
};

/// The part of a game's state that belongs to one topic, such as its lists or its sounds. The host
/// owns one of each that the table of built-ins declares. It is constructed from nothing or from a
/// `Host&`, on first use.
class Topic {
 public:
  virtual ~Topic() = default;
  virtual void transfer(Archive& archive) = 0;
};

std::size_t next_topic_index();

template <typename T>
inline const std::size_t topic_index = next_topic_index();

}  // namespace windlass::vm
