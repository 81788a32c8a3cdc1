// Input that a game makes for itself.
#include "engine/files/sandbox.h"
#include "engine/input/input.h"
#include "engine/input/input_tape.h"
#include "engine/input/virtual_keys.h"
#include "formats/base/error.h"
#include "vm/core/builtins.h"

namespace windlass::engine {
namespace {

template <bool IsShown>
void show_virtual_key(VirtualKeys& virtual_keys, int id) {
  if (const auto found = virtual_keys.keys.find(id); found != virtual_keys.keys.end()) {
    found->second.is_shown = IsShown;
  }
}

}  // namespace

void declare_made_input(vm::BuiltinTable& table) {
  table.add("virtual_key_add",
            [](VirtualKeys& virtual_keys, float x, float y, float width, float height, int code) {
              virtual_keys.keys[++virtual_keys.last_id] = {{x, y, width, height}, code};
              return virtual_keys.last_id;
            });
  table.add("virtual_key_delete", [](VirtualKeys& virtual_keys, Input& input, int id) {
    if (const auto removed = virtual_keys.keys.extract(id); removed && removed.mapped().is_down) {
      input.simulate_key(removed.mapped().code, false);
    }
  });
  table.add("virtual_key_show", show_virtual_key<true>);
  table.add("virtual_key_hide", show_virtual_key<false>);

  table.add("debug_input_record", [](InputTape& tape, int filter) { tape.record(filter); });
  table.add("debug_input_save", [](InputTape& tape, Sandbox& sandbox, const std::string& file) {
    sandbox.write(file, as_bytes(tape.take_recording().text()));
  });
  table.add("debug_input_playback", [](vm::Host& host, InputTape& tape, Sandbox& sandbox,
                                       const std::string& file) {
    try {
      tape.play(Replay::parse(as_text(sandbox.read(file).value_or(Blob()).bytes()), file));
    } catch (const Error& error) {
      host.warn_once(error.what());
    }
  });

  table.add("keyboard_get_numlock", [](Input& input) { return input.num_lock; });
  table.add("keyboard_set_numlock", [](Input& input, bool is_on) { input.num_lock = is_on; });
}

}  // namespace windlass::engine
