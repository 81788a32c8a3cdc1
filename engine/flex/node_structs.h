#pragma once

#include "engine/flex/nodes.h"

// A tree of nodes as the struct that `flexpanel_create_node` takes and `flexpanel_node_get_struct`
// gives.
namespace windlass::engine::flex {

/// Raises an error for a property that it cannot understand.
std::int32_t node_from_struct(vm::Host& host, const vm::Value& description);

/// Only what is not as in a new node is listed. `add_more` may add to the struct of each node.
vm::Value node_to_struct(vm::Host& host, std::int32_t handle,
                         const std::function<void(std::int32_t, const vm::Value&)>& add_more);

}  // namespace windlass::engine::flex
