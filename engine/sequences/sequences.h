#pragma once

#include <memory>
#include <vector>

#include "engine/sequences/library.h"
#include "engine/sequences/player.h"
#include "engine/time/sprite_timing.h"

namespace windlass::engine {

class Game;

/// The sequences that are playing, in the running room and in persistent ones that were left.
class Sequences : public vm::Topic {
 public:
  using Event = formats::SequenceHandler::Event;

  /// How an instance belongs to a sequence.
  struct Role {
    ElementId player;
    bool in_sequence = true;
    bool drawn_by_sequence = true;

    void transfer(auto& archive) { archive(player, in_sequence, drawn_by_sequence); }
  };

  explicit Sequences(vm::Host& host);

  /// Null if there is none. A player keeps its address until the next step.
  SequencePlayer* find(ElementId element) const;
  SequencePlayer* player_of(const vm::Value& record) const;
  /// Null unless it is in the running room.
  Element* element_of(const SequencePlayer& player) const;

  /// For an element of the running room. It runs the Create event.
  void start(const Element& element);
  /// Runs Clean Up, and ends what the sequence has made. The element is left to the caller.
  void release(SequencePlayer& player);
  /// The same for the players whose elements are gone.
  void release_orphans();
  /// Starts the room's elements.
  void enter_room();
  void leave_room(bool keep);
  void forget_kept_rooms();

  void set_head(SequencePlayer& player, float head);
  void pause(SequencePlayer& player);
  /// One that has finished starts again.
  void play(SequencePlayer& player);
  void change_sequence(SequencePlayer& player, SequenceId sequence);

  /// The player's struct.
  vm::Value record_of(SequencePlayer& player);
  /// Brings that struct up to date, if there is one.
  void publish(SequencePlayer& player);

  // The frame's phases.
  void deliver_sprite_messages();
  void perform(Event event);
  void advance();
  /// Evaluates a player again if a script has moved it or its head. For just before it is drawn.
  void refresh(SequencePlayer& player);

  void perform(SequencePlayer& player, Event event);
  bool draws(const Instance& instance) const {
    const auto found = roles.find(instance.id);
    return found != roles.end() && found->second.drawn_by_sequence;
  }
  bool empty() const { return players_.empty(); }

  void transfer(vm::Archive& archive) override;

  Game& game;
  SequenceLibrary& library;
  std::map<InstanceId, Role> roles;

 private:
  /// Those of the running room, oldest first.
  std::vector<SequencePlayer*> present() const;
  void call(SequencePlayer& player, const vm::Value& method);
  void broadcast(const BroadcastMessage& message, std::string_view source);

  std::map<ElementId, std::unique_ptr<SequencePlayer>> players_;
};

}  // namespace windlass::engine
