#include <algorithm>
#include <set>

#include "engine/builtins/accessors.h"
#include "engine/sequences/evaluation.h"
#include "engine/sequences/records.h"
#include "vm/core/reference.h"

namespace windlass::engine {
namespace {

/// The objects of a sequence's instance tracks, and of the sequences within it.
class CastList {
 public:
  explicit CastList(SequenceLibrary& library) : library_(library) {}

  std::vector<std::int32_t> of(SequenceId first) {
    waiting_ = {first};
    for (std::set<SequenceId> seen; !waiting_.empty();) {
      const SequenceId id = waiting_.back();
      waiting_.pop_back();
      if (const auto sequence = library_.find(id).sequence; sequence && seen.insert(id).second) {
        add_tracks(sequence->tracks);
      }
    }
    return objects_;
  }

 private:
  void add_tracks(const std::vector<formats::Track>& tracks) {
    for (auto track = tracks.rbegin(); track != tracks.rend(); ++track) {
      for (int i = 0; i < std::ssize(track->keyframes); ++i) {
        const std::int32_t asset = asset_of(*track, i);
        if (track->type == formats::TrackType::Sequence) {
          waiting_.emplace_back(asset);
        } else if (track->type == formats::TrackType::Instance && asset >= 0 &&
                   std::ranges::count(objects_, asset) == 0) {
          objects_.push_back(asset);
        }
      }
      add_tracks(track->tracks);
    }
  }

  SequenceLibrary& library_;
  std::vector<SequenceId> waiting_;
  std::vector<std::int32_t> objects_;
};

/// Null for an instance that is in no sequence.
Sequences::Role* role_of(const vm::Context& context) {
  auto& roles = context.host.topic<Sequences>().roles;
  const auto found = roles.find(self_instance(context).id);
  return found != roles.end() ? &found->second : nullptr;
}

void add_role_variables(vm::BuiltinTable& table) {
  table.add_variable(
      {.name = "in_sequence", .per_instance = true, .get = [](vm::Context& context, std::int32_t) {
         return vm::Value(role_of(context) != nullptr && role_of(context)->in_sequence);
       }});
  table.add_variable({.name = "drawn_by_sequence",
                      .per_instance = true,
                      .get =
                          [](vm::Context& context, std::int32_t) {
                            return vm::Value(role_of(context) != nullptr &&
                                             role_of(context)->drawn_by_sequence);
                          },
                      .set =
                          [](vm::Context& context, std::int32_t, const vm::Value& value) {
                            if (Sequences::Role* role = role_of(context)) {
                              role->drawn_by_sequence = value.to_bool();
                            }
                          }});
  table.add_variable({.name = "sequence_instance",
                      .per_instance = true,
                      .get = [](vm::Context& context, std::int32_t) {
                        auto& sequences = context.host.topic<Sequences>();
                        const Sequences::Role* role = role_of(context);
                        SequencePlayer* player = role != nullptr && role->in_sequence
                                                     ? sequences.find(role->player)
                                                     : nullptr;
                        return player != nullptr ? sequences.record_of(*player) : vm::Value();
                      }});
}

}  // namespace

void declare_sequence_assets(vm::BuiltinTable& table) {
  table.add("sequence_create", [](SequenceLibrary& library) { return library.create(); });
  table.add("sequence_destroy", [](SequenceLibrary& library, const vm::Value& sequence) {
    library.destroy(library.existing_id_of(sequence));
  });
  table.add("sequence_exists", [](SequenceLibrary& library, const vm::Value& sequence) {
    return static_cast<bool>(library.id_of(sequence));
  });
  table.add("sequence_get", [](SequenceLibrary& library, const vm::Value& sequence) {
    return library.record_of(library.existing_id_of(sequence).value);
  });
  table.add("sequence_get_objects", [](vm::Host& host, SequenceLibrary& library,
                                       const vm::Value& sequence) {
    std::vector<vm::Value> objects;
    for (const std::int32_t object : CastList(library).of(library.existing_id_of(sequence))) {
      objects.push_back(vm::reference(host, vm::ReferenceKind::Object, object));
    }
    return vm::Value::array(std::move(objects));
  });
  table.add("sequence_track_new", new_track_record);
  table.add("sequence_keyframe_new", new_keyframe_record);
  table.add("sequence_keyframedata_new", new_key_record);
  table.add("sequence_instance_override_object",
            [](Sequences& sequences, const vm::Value& record, ObjectId object, int stand_in) {
              SequencePlayer* player = sequences.player_of(record);
              if (player == nullptr) {
                vm::raise("{} is not a sequence instance", vm::describe_kind(record));
              }
              player->overrides[object] = stand_in;
            });
  add_role_variables(table);
}

}  // namespace windlass::engine
