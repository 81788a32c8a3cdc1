#include "engine/game.h"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "engine/audio/audio.h"
#include "engine/draw/display.h"
#include "engine/extensions/extensions.h"
#include "engine/files/open_files.h"
#include "engine/files/sandbox.h"
#include "engine/frame/builtins.h"
#include "engine/frame/connections.h"
#include "engine/frame/frame.h"
#include "engine/frame/save_state.h"
#include "engine/input/input.h"
#include "engine/input/input_tape.h"
#include "engine/input/virtual_keys.h"
#include "engine/sequences/records.h"
#include "engine/system/platform.h"
#include "engine/world/rooms.h"
#include "engine/world/scores.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"
#include "vm/core/permissions.h"
#include "vm/gml/library/random.h"

namespace windlass::engine {
namespace {

constexpr std::int64_t one_second = 1'000'000;
/// Noon on 1 January 2020, when every run on the virtual clock begins.
constexpr std::int64_t virtual_epoch = 1'577'880'000 * one_second;

std::int64_t real_microseconds() {
  const auto now = std::chrono::steady_clock::now().time_since_epoch();
  return std::chrono::duration_cast<std::chrono::microseconds>(now).count();
}

/// Flattened, as a call of `emplace_back` for each instance is a tenth of a short `with`.
template <bool EvenUncreated>
[[gnu::flatten]] void collect_in_with_order(Roster& roster, Target target,
                                            std::vector<vm::Ref<vm::Object>>& found) {
  const std::size_t first = found.size();
  const auto take = [&](Instance& instance) {
    if (EvenUncreated || !instance.awaits_create) {
      found.emplace_back(&instance);
    }
    return false;
  };
  if (roster.newcomers().empty()) {
    roster.find_if(target, take);
  } else {
    for (Instance* instance : roster.collect_for_with(target)) {
      take(*instance);
    }
  }
  // The runner has a short cut for one or two instances, which goes the other way.
  if (found.size() - first > 2) {
    std::reverse(found.begin() + static_cast<std::ptrdiff_t>(first), found.end());
  }
}

}  // namespace

Game::Game(std::shared_ptr<const formats::GameData> game_data, Platform& game_platform,
           GameOptions game_options)
    : Host(std::move(game_data), all_builtins()),
      platform(game_platform),
      options(std::move(game_options)),
      subsystems_(connect_subsystems(*this)),
      frame_(options.first_frame),
      real_time_(real_microseconds()) {
  strict = options.strict;
  if (options.allow_network) {
    machine_state<vm::Permissions>().topics = {"http", "sockets"};
  }
  assign_checked = assign_record_property;
  world_ = &topic<World>();
  topic<Sandbox>().set_save_folder(options.save_folder);
  topic<Sandbox>().set_launcher(options.launcher_folder, options.working_folder);
  topic<vm::Random>().seed(options.seed.value_or(0));
  if (behaviour.one_game_speed && data().general.frames_per_second > 0) {
    world_->room.set_speed(data().general.frames_per_second);
  }
}

Game::~Game() = default;

void Game::start() {
  begin_game();
  world_->end_frame();
}

void Game::begin_game() {
  for (const CodeId script : data().global_scripts) {
    world_->run_event_code(script, global_context(), {});
  }
  for (const formats::Extension& extension : data().extensions) {
    for (const formats::ExtensionFile& file : extension.files) {
      if (file.kind == formats::ExtensionFile::Kind::Gml && !file.init_function.empty()) {
        const vm::Ref<vm::Object> self =
            behaviour.modern_values ? vm::Ref<vm::Object>(&globals()) : make_loose_self(*this);
        call_by_name(file.init_function, {*this, self.get(), self.get()});
      }
      machine_state<Extensions>().start(file);
    }
  }
  topic<Rooms>().start_first();
}

void Game::step(const InputChanges& input) {
  if (ended_) {
    return;
  }
  advance_clock();
  topic<Input>().apply(topic<InputTape>().pass(input));
  topic<VirtualKeys>().follow_mouse(*this);
  auto& display = topic<Display>();
  display.mouse = topic<Input>().mouse;
  if (input.window_size) {
    display.resize_window(*input.window_size);
  }
  display.window.full_screen = input.full_screen.value_or(display.window.full_screen);
  run_frame(*this);
  ++frame_;
  follow_requests();
  topic<Audio>().advance(1 / world_->room.speed);
  world_->end_frame();
  collect_garbage();
}

void Game::follow_requests() {
  const Request request = std::exchange(world_->request, {});
  for (const std::string& file : std::exchange(world_->pending_saves, {})) {
    save_game(*this, file);
  }
  const std::int64_t frame_now = frame_;
  const std::int64_t time_now = game_time_;
  if (follow_buffer_saves(*this)) {
    frame_ = frame_now;
    game_time_ = time_now;
    return;
  }
  auto& rooms = topic<Rooms>();
  switch (request.kind) {
    case Request::Kind::None: break;
    case Request::Kind::GoToRoom: rooms.go_to(request.room); break;
    case Request::Kind::EndGame: finish_game(); break;
    case Request::Kind::LoadGame: {
      load_game(*this, request.file);
      frame_ = frame_now;
      game_time_ = time_now;
      break;
    }
    case Request::Kind::RestartGame:
      rooms.end_game();
      rooms.forget_all();
      world_->request = {};
      if (!behaviour.restart_keeps_scores) {
        topic<Scores>().reset();
      }
      begin_game();
      break;
  }
}

void Game::go_to_room(RoomId room) {
  world_->request = {Request::Kind::GoToRoom, room};
  follow_requests();
  world_->end_frame();
}

void Game::end() {
  if (!ended_) {
    world_->request = {};
    finish_game();
  }
}

void Game::finish_game() {
  ended_ = true;
  topic<Rooms>().end_game();
  topic<Rooms>().clean_up_at_exit();
  world_->request = {};
  flush_files();
  machine_state<Extensions>().finish();
}

void Game::flush_files() { topic<OpenFiles>().flush(); }

void Game::advance_clock() {
  const std::int64_t now = real_microseconds();
  if (options.virtual_clock) {
    frame_microseconds_ = std::llround(one_second / world_->room.speed);
    game_time_ += std::max(frame_microseconds_, clock_reads_);
  } else {
    game_time_ += now - real_time_;
    // A game that moves by `delta_time` must not leap after a pause or a dialog.
    frame_microseconds_ = std::min(now - real_time_, one_second / 4);
  }
  real_time_ = now;
  clock_reads_ = 0;
}

FrameRates Game::rates() const {
  const FrameRates ideal{world_->room.speed, world_->room.speed};
  return options.virtual_clock ? ideal : measured_rates.value_or(ideal);
}

void Game::reload(std::shared_ptr<const formats::GameData> changed) {
  Host::reload(std::move(changed));
}

void Game::transfer(vm::Archive& archive) {
  Host::transfer(archive);
  archive(ended_, frame_, frame_microseconds_, game_time_, clock_reads_, seeds_given_);
}

void Game::finish_loading() {
  world_ = &topic<World>();
  topic<Sandbox>().set_save_folder(options.save_folder);
  topic<Sandbox>().set_launcher(options.launcher_folder, options.working_folder);
  real_time_ = real_microseconds();
  world_->finish_loading();
  topic<Rooms>().check_loaded();
}

vm::Object* Game::first_instance(std::int32_t target) {
  Roster& roster = world_->roster;
  if (Target{target}.is_instance()) {
    // A deactivated instance is out of sight, but its id still leads to it.
    Instance* found = roster.find(InstanceId(target));
    return found == nullptr && behaviour.reads_just_destroyed
               ? roster.find_destroyed(InstanceId(target))
               : found;
  }
  Instance* found = behaviour.reads_just_deactivated && Target{target}.is_object()
                        ? roster.first_listed(ObjectId(target))
                        : nullptr;
  return found != nullptr ? found : roster.first({target});
}

void Game::collect_instances(std::int32_t target, std::vector<vm::Ref<vm::Object>>& found) {
  collect_in_with_order<true>(world_->roster, {target}, found);
}

void Game::collect_for_with(std::int32_t target, std::vector<vm::Ref<vm::Object>>& found) {
  collect_in_with_order<false>(world_->roster, {target}, found);
}

bool Game::is_destroyed(const vm::Object& object) const {
  return object.type == vm::Object::Type::Instance &&
         static_cast<const Instance&>(object).state == Instance::State::Destroyed;
}

std::int32_t Game::instance_id(const vm::Object& instance) const {
  return static_cast<const Instance&>(instance).id.value;
}

vm::Ref<vm::Object> Game::make_blank_instance() {
  const vm::Ref<Instance> instance = new Instance;
  instance->velocity.follow_rules(behaviour);
  return instance;
}

void Game::print(std::string_view line) { platform.print(line); }

void Game::warn(std::string_view line) { platform.warn(line); }

std::int64_t Game::elapsed_microseconds() {
  // Each look at the virtual clock moves it on a little, so that a script can wait for it.
  return game_time_ + (options.virtual_clock ? clock_reads_++ : real_microseconds() - real_time_);
}

std::int64_t Game::calendar_microseconds() {
  return options.virtual_clock ? virtual_epoch + elapsed_microseconds()
                               : Host::calendar_microseconds();
}

std::int32_t Game::utc_offset_seconds(std::int64_t seconds_since_1970) {
  return options.virtual_clock ? 0 : Host::utc_offset_seconds(seconds_since_1970);
}

std::uint32_t Game::fresh_seed() {
  constexpr std::uint32_t golden_ratio = 0x9E3779B9;
  return options.seed ? *options.seed : (options.entropy + ++seeds_given_) * golden_ratio;
}

}  // namespace windlass::engine
