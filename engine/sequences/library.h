#pragma once

#include <map>
#include <memory>

#include "formats/datawin/sequence.h"
#include "vm/core/context.h"
#include "vm/core/value.h"

namespace windlass::engine {

/// The game's sequences, and those that scripts have made. Once a script has been given a
/// sequence's struct, that struct is what counts.
class SequenceLibrary : public vm::Topic {
 public:
  /// Far above the game's own, whose number a mod can change.
  static constexpr std::int32_t first_made = 1 << 20;

  struct Definition {
    /// Null if there is no such sequence. It stays as it is, whatever is edited meanwhile.
    std::shared_ptr<const formats::Sequence> sequence;
    /// See `read_sequence`.
    std::vector<vm::Value> moments;
  };

  explicit SequenceLibrary(vm::Host& host) : host_(host) {}

  const Definition& find(SequenceId id);
  /// Of an asset or a struct. None if it is neither, or has been destroyed.
  SequenceId id_of(const vm::Value& sequence);
  /// The same, but it raises an error then.
  SequenceId existing_id_of(const vm::Value& sequence);
  /// -1 if there is no such sequence.
  vm::Value record_of(std::int32_t id);
  /// A method, or something that cannot be called.
  vm::Value handler(SequenceId id, formats::SequenceHandler::Event event);

  vm::Value create();
  /// Raises an error for one of the game's own.
  void destroy(SequenceId id);
  void note_edit() {
    definitions_.clear();
    ++edits_;
  }
  /// Changes whenever a sequence may have.
  std::uint64_t edits() const { return edits_; }

  void transfer(vm::Archive& archive) override;
  void data_changed(const formats::GameData& before, const formats::GameData& now) override;

 private:
  bool is_asset(std::int32_t id) const;
  vm::Value add_record(std::int32_t id, const formats::Sequence& sequence);

  vm::Host& host_;
  std::map<std::int32_t, vm::Value> records_;
  std::int32_t next_id_ = first_made;
  std::uint64_t edits_ = 1;
  std::map<SequenceId, Definition> definitions_;
};

}  // namespace windlass::engine
