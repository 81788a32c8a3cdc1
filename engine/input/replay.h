#pragma once

#include <map>
#include <string>

#include "engine/system/input_changes.h"

namespace windlass::engine {

/// A player's input, step by step. docs/playing.md describes the file.
struct Replay {
  /// Throws an Error that names the file, the step and the cause.
  static Replay parse(std::string_view text, const std::string& name);
  std::string text() const;

  /// What acts before a step, or null.
  const InputChanges* at(std::int64_t step) const;
  /// Also drops whatever came later, as after a rewind.
  void record(std::int64_t step, const InputChanges& changes);

  std::map<std::int64_t, InputChanges> steps;
  /// What the recorded run had as GameOptions of the same names.
  std::optional<std::uint32_t> seed;
  std::uint32_t entropy = 0;
  /// Empty for the default.
  std::string locale;
};

}  // namespace windlass::engine
