#include "engine/world/async.h"

#include "engine/game.h"
#include "engine/world/async_queue.h"
#include "engine/world/world.h"
#include "vm/gml/library/structures.h"

namespace windlass::engine {

void AsyncQueue::transfer(vm::Archive& archive) { archive(posted, last_id); }

void post_async_event(Game& game, AsyncEvent event, std::vector<AsyncField> fields) {
  game.topic<AsyncQueue>().posted.push_back({event, std::move(fields)});
}

std::int32_t next_async_id(Game& game) { return ++game.topic<AsyncQueue>().last_id; }

void deliver_async_events(Game& game) {
  auto& queue = game.topic<AsyncQueue>();
  auto& structures = game.topic<vm::Structures>();
  for (AsyncQueue::Posted& posted : std::exchange(queue.posted, {})) {
    if (game.world().interrupted()) {
      // It is for the next room.
      queue.posted.push_back(std::move(posted));
      continue;
    }
    queue.current_map = structures.maps.add();
    for (AsyncField& field : posted.fields) {
      structures.maps.at(queue.current_map).set(field.key, std::move(field.value));
    }
    game.world().perform_by_object(event::other(static_cast<std::int32_t>(posted.event)));
    structures.destroy_map(std::exchange(queue.current_map, -1));
  }
}

}  // namespace windlass::engine
