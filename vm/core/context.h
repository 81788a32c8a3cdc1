#pragma once

#include <cstddef>

namespace windlass::formats {
struct GameData;
}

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
  /// The game was edited while it runs, and every old asset has kept its index. A topic that
  /// points into the data, or keeps something made from it, catches up here. No script is running.
  virtual void data_changed(const formats::GameData& /*before*/, const formats::GameData& /*now*/) {
  }
};

std::size_t next_topic_index();

template <typename T>
inline const std::size_t topic_index = next_topic_index();

}  // namespace windlass::vm
