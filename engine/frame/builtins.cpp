#include "engine/frame/builtins.h"

#include "engine/files/file_system_extension.h"
#include "engine/frame/state.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/library.h"

namespace windlass::engine {

#define WINDLASS_FILE(topic) void declare_##topic(vm::BuiltinTable& table);
#include "engine/builtin_topics.inc"
#undef WINDLASS_FILE

const vm::BuiltinTable& all_builtins() {
  static const vm::BuiltinTable all = [] {
    vm::BuiltinTable table;
    vm::declare_library(table);
    declare_game_state(table);
#define WINDLASS_FILE(topic) \
  table.begin_topic(#topic); \
  declare_##topic(table);
#include "engine/builtin_topics.inc"
#undef WINDLASS_FILE
    declare_file_system_extension(table);
    return table;
  }();
  return all;
}

}  // namespace windlass::engine
