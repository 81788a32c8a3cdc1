#include "vm/gml/library/library.h"

#include "vm/core/builtins.h"

namespace windlass::vm {

#define WINDLASS_FILE(stem) void declare_##stem(BuiltinTable& table);
#include "vm/gml/library_topics.inc"
#undef WINDLASS_FILE

void declare_library(BuiltinTable& table) {
#define WINDLASS_FILE(stem) \
  table.begin_topic(#stem); \
  declare_##stem(table);
#include "vm/gml/library_topics.inc"
#undef WINDLASS_FILE
}

}  // namespace windlass::vm
