#include "engine/frame/state.h"

#include "engine/assets/curve_structs.h"
#include "engine/assets/sprites.h"
#include "engine/assets/tags.h"
#include "engine/audio/audio.h"
#include "engine/draw/display.h"
#include "engine/draw/gif_recordings.h"
#include "engine/draw/models.h"
#include "engine/draw/nine_slice.h"
#include "engine/draw/open_primitive.h"
#include "engine/draw/pages.h"
#include "engine/draw/painter.h"
#include "engine/draw/shaders.h"
#include "engine/draw/surfaces.h"
#include "engine/draw/texture_groups.h"
#include "engine/effects/layer_effects.h"
#include "engine/files/buffer_group.h"
#include "engine/files/buffer_saves.h"
#include "engine/files/open_files.h"
#include "engine/files/sandbox.h"
#include "engine/gpu/stacks.h"
#include "engine/gpu/vertices.h"
#include "engine/input/gestures.h"
#include "engine/input/input.h"
#include "engine/input/input_tape.h"
#include "engine/input/virtual_keys.h"
#include "engine/layers/stage.h"
#include "engine/motion/path.h"
#include "engine/motion/planning.h"
#include "engine/particles/action_particles.h"
#include "engine/particles/particles.h"
#include "engine/physics/simulation.h"
#include "engine/sequences/sequences.h"
#include "engine/skeletons/skeletons.h"
#include "engine/system/debug_views.h"
#include "engine/system/runner_hints.h"
#include "engine/text/fonts.h"
#include "engine/time/time_sources.h"
#include "engine/ui/ui_layers.h"
#include "engine/video/video.h"
#include "engine/world/actions.h"
#include "engine/world/async_queue.h"
#include "engine/world/rooms.h"
#include "engine/world/scores.h"
#include "engine/world/timelines.h"
#include "engine/world/world.h"
#include "vm/core/builtins.h"

namespace windlass::engine {

// A save state holds the parts in this order, each under its name, so a name never changes. A part
// whose loading reads another comes after it.
void declare_game_state(vm::BuiltinTable& table) {
  // Files.
  table.add_topic_state<Sandbox>("sandbox");
  table.add_topic_state<OpenFiles>("open_files");
  table.add_topic_state<BufferGroup>("buffer_group");
  table.add_topic_state<BufferSaves>("buffer_saves");

  // Assets.
  table.add_topic_state<Sprites>("sprites");
  table.add_topic_state<Backgrounds>("backgrounds");
  table.add_topic_state<Regions>("regions");
  table.add_topic_state<CurveStructs>("animation_curves");
  table.add_topic_state<Tags>("tags");
  table.add_topic_state<SequenceLibrary>("sequence_library");

  // Drawing.
  table.add_topic_state<NineSlices>("nine_slices");
  table.add_topic_state<Pages>("pages");
  table.add_topic_state<TextureGroups>("texture_groups");
  table.add_topic_state<Surfaces>("surfaces");
  table.add_topic_state<Shaders>("shaders");
  table.add_topic_state<Fonts>("fonts");
  table.add_topic_state<Painter>("painter");
  table.add_topic_state<Display>("display");
  table.add_topic_state<OpenPrimitive>("primitive");
  table.add_topic_state<Models>("models");
  table.add_topic_state<GpuStack>("gpu_stack");
  table.add_topic_state<TransformStack>("transform_stack");
  table.add_topic_state<Vertices>("vertices");
  table.add_topic_state<GifRecordings>("gifs");

  // The world.
  table.add_topic_state<World>("world");
  table.add_topic_state<Rooms>("rooms");
  table.add_topic_state<Timelines>("timelines");
  table.add_topic_state<Scores>("scores");
  table.add_topic_state<Actions>("actions");
  table.add_topic_state<AsyncQueue>("async");
  table.add_topic_state<TimeSources>("time_sources");
  table.add_topic_state<Paths>("paths");
  table.add_topic_state<Planning>("planning");
  table.add_topic_state<Physics>("physics");
  table.add_topic_state<Skeletons>("skeletons");

  // What a room shows.
  table.add_topic_state<Scenery>("scenery");
  table.add_topic_state<LayerEffects>("layer_effects");
  table.add_topic_state<Particles>("particles");
  table.add_topic_state<ActionParticles>("particle_actions");
  table.add_topic_state<SpriteMessages>("sprite_messages");
  table.add_topic_state<Sequences>("sequences");
  table.add_topic_state<flex::Nodes>("flex_panels");
  table.add_topic_state<UiLayers>("ui_layers");
  table.add_topic_state<Video>("video");

  // The player and the machine.
  table.add_topic_state<Audio>("audio");
  table.add_topic_state<Input>("input");
  table.add_topic_state<Gestures>("gestures");
  table.add_topic_state<VirtualKeys>("virtual_keys");
  table.add_topic_state<InputTape>("input_tape");
  table.add_topic_state<DebugViews>("debug_views");
  table.add_topic_state<RunnerHints>("runner_hints");
}

}  // namespace windlass::engine
