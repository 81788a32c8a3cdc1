// The official runners give no answers about sound without a device, so these values are those of
// the manual and of GameMaker's own test suite.

#include <gtest/gtest.h>

#include <string>

#include "formats/base/files.h"
#include "formats/datawin/game_data.h"
#include "tests/support/test_game.h"

namespace windlass::engine {
namespace {

/// Sound 0 lasts half a second, and sound 1 is the same in a second group. `tell` prints its
/// arguments on one line.
std::string said_by(const std::string& creation, formats::Release release = {2024, 13}) {
  formats::GameData data = testing::stage_game(R"(== tell
var line = "";
for (var i = 0; i < argument_count; i++) line += string(argument[i]) + " ";
show_debug_message(line);
== obj_player_Create_0
)" + creation,
                                               release);
  data.folder = testing::source_path("tests/formats/audio").string();
  data.audio = {read_file(data.folder + "/tone.ogg")};
  data.audio_groups = {{"audiogroup_default"}, {"extra"}};
  data.sounds = {{.name = "snd_tone", .flags = 0x65, .audio = AudioId(0)},
                 {.name = "snd_extra", .group = AudioGroupId(1), .audio = AudioId(0)}};
  return testing::TestGame(std::move(data)).take_output();
}

TEST(SoundSettings, AreReadBack) {
  EXPECT_EQ(
      said_by(R"(
var voice = audio_play_sound_ext({sound: 0, gain: 0.5, pitch: 2, offset: 0.25, loop: true});
tell(audio_sound_get_gain(voice), audio_sound_get_pitch(voice), audio_sound_get_track_position(voice), audio_sound_get_loop(voice));
audio_sound_loop(voice, false); audio_sound_loop_start(voice, 0.1); audio_sound_loop_end(voice, 0.4);
audio_sound_set_track_position(voice, 9); audio_sound_set_listener_mask(voice, 3);
tell(audio_sound_get_loop(voice), audio_sound_get_loop_start(voice), audio_sound_get_loop_end(voice), audio_sound_get_track_position(voice), audio_sound_get_listener_mask(voice));
tell(audio_exists(voice), audio_exists(7), audio_get_name(voice), audio_get_type(0), real(audio_sound_get_asset(voice)), audio_sound_is_playable(0), audio_sound_is_playable(1));
audio_pause_all(); tell(audio_is_paused(voice)); audio_resume_sound(voice); tell(audio_is_paused(voice));
audio_stop_sound(0); tell(audio_is_playing(voice), audio_is_playing(audio_play_sound_at(0, 0, 0, 0, 1, 2, 1, false, 1)));
audio_stop_all(); tell(audio_is_playing(0), db_to_lin(20), lin_to_db(100), audio_system_is_available(), audio_system_is_initialised());
var stream = audio_create_stream("tone.mp3");
tell(audio_sound_length(stream), audio_get_type(stream)); audio_destroy_stream(stream); tell(audio_exists(stream));
var made = audio_create_buffer_sound(buffer_create(8000, buffer_fixed, 1), buffer_s16, 8000, 0, 8000, audio_stereo);
tell(audio_sound_length(made)); audio_free_buffer_sound(made); tell(audio_exists(made));
)"),
      "0.50 2 0.25 1 \n0 0.10 0.40 0.50 3 \n1 0 snd_tone 0 0 1 0 \n1 \n0 \n0 1 \n0 10 40 1 1 \n"
      "0.50 1 \n0 \n0.25 \n0 \n");
}

TEST(SoundSettings, OfEmittersAndTheListenerAreReadBack) {
  EXPECT_EQ(said_by(R"(
var e = audio_emitter_create();
audio_emitter_position(e, 1, 2, 3); audio_emitter_velocity(e, 4, 5, 6); audio_emitter_gain(e, 0.5);
audio_emitter_pitch(e, 2); audio_emitter_set_listener_mask(e, 7); audio_emitter_falloff(e, 1, 2, 1);
tell(audio_emitter_get_x(e), audio_emitter_get_y(e), audio_emitter_get_z(e), audio_emitter_get_vx(e), audio_emitter_get_vy(e), audio_emitter_get_vz(e));
tell(audio_emitter_get_gain(e), audio_emitter_get_pitch(e), audio_emitter_get_listener_mask(e), audio_emitter_exists(e));
audio_listener_position(1, 2, 3); audio_listener_velocity(4, 5, 6); audio_listener_orientation(7, 8, 9, 0, -1, 0);
var data = audio_listener_get_data(0), info = audio_get_listener_info(0);
tell(data[? "z"], data[? "vx"], data[? "lookat_y"], data[? "up_y"], audio_get_listener_count(), info[? "mask"]);
audio_listener_set_position(0, 9, 9, 9); audio_listener_set_velocity(0, 8, 8, 8); audio_listener_set_orientation(0, 7, 7, 7, 6, 6, 6);
data = audio_listener_get_data(0); tell(data[? "z"], data[? "vx"], data[? "lookat_y"], data[? "up_y"]);
audio_master_gain(0.5); tell(audio_get_master_gain(0)); audio_set_master_gain(0, 0.25); audio_set_listener_mask(2);
tell(audio_get_master_gain(0), audio_get_listener_mask());
try { audio_falloff_set_model(99); } catch (error) { tell("no such model"); }
)"),
            "1 2 3 4 5 6 \n0.50 2 7 1 \n3 4 8 -1 1 1 \n9 8 7 6 \n0.50 \n0.25 2 \nno such model \n");
}

TEST(SoundSettings, OfGroupsAreReadBack) {
  EXPECT_EQ(said_by(R"(
audio_group_set_gain(1, 0.5, 0);
tell(audio_group_name(1), audio_group_get_gain(1), array_length(audio_group_get_assets(1)), real(audio_sound_get_audio_group(1)), audio_group_load_progress(0), audio_group_load_progress(1), audio_group_unload(1));
audio_play_sound(0, 1, true); audio_group_stop_all(0); tell(audio_is_playing(0));
var sync = audio_create_sync_group(false);
tell(audio_play_in_sync_group(sync, 0)); tell(audio_play_in_sync_group(sync, 0), audio_sync_group_is_playing(sync));
audio_start_sync_group(sync); audio_pause_sync_group(sync); tell(audio_sync_group_is_paused(sync));
audio_resume_sync_group(sync); tell(audio_sync_group_is_paused(sync), audio_sync_group_is_playing(sync), audio_sync_group_get_track_pos(sync));
audio_stop_sync_group(sync); tell(audio_sync_group_is_playing(sync)); audio_destroy_sync_group(sync);
)"),
            "extra 0.50 1 1 100 0 0 \n0 \n0 \n1 0 \n1 \n0 1 0 \n0 \n");
}

TEST(SoundSettings, OfTheOldSoundSystemAreReadBack) {
  EXPECT_EQ(said_by(R"(
sound_loop(0); sound_volume(0, 0.5); sound_pan(0, 1); sound_global_volume(0.25);
tell(sound_isplaying(0), sound_exists(0), sound_get_name(0), sound_get_kind(0), audio_sound_get_gain(0), audio_get_master_gain(0));
sound_fade(0, 1, 0); sound_stop(0); tell(sound_isplaying(0), audio_sound_get_gain(0));
sound_play(0); sound_stop_all(); tell(sound_isplaying(0));
audio_play_music(0, true); audio_music_gain(0.5, 0); audio_pause_music(); tell(audio_music_is_playing(), audio_is_paused(0));
audio_resume_music(); tell(audio_is_paused(0)); audio_stop_music(); tell(audio_music_is_playing(), audio_system());
)",
                    {1, 0, 0, 1772}),
            "1 1 snd_tone 0 0.50 0.25 \n0 1 \n0 \n1 1 \n0 \n0 1 \n");
}

}  // namespace
}  // namespace windlass::engine
