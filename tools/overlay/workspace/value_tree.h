#pragma once

#include <optional>
#include <span>

#include "engine/debug/inspection.h"

namespace windlass::tools {

class Workspace;

/// A table of names and values, in which arrays and structs unfold and a click edits.
class ValueTree {
 public:
  /// `draw` adds the rows, with the functions below.
  template <typename Draw>
  void table(const char* id, Draw draw) {
    if (begin_table(id)) {
      draw();
      end_table();
    }
  }

  /// A row that unfolds. If it gives true, add its rows and call `end_group`.
  static bool begin_group(const std::string& title, bool open_at_first);
  static void end_group();
  /// The members of `owner` whose labels match `search`.
  void rows(Workspace& work, const engine::ValuePath& owner, std::string_view search = {});
  void rows(Workspace& work, const engine::ValuePath& owner,
            std::span<const engine::Member> members, std::string_view search = {});
  /// The value alone, where the cursor is.
  void value_cell(Workspace& work, const engine::ValuePath& path, const vm::Value& value);

 private:
  static bool begin_table(const char* id);
  static void end_table();
  void row(Workspace& work, const engine::ValuePath& path, const engine::Member& member);
  void editor(Workspace& work);

  std::optional<engine::ValuePath> edited_;
  std::string draft_;
  /// The field takes a few frames to get the keyboard.
  int frames_edited_ = 0;
};

}  // namespace windlass::tools
