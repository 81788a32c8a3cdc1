#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

namespace windlass {

/// An index into one table, which cannot be mistaken for an index into another. Negative is none.
template <typename Tag>
struct Id {
  std::int32_t value = -1;

  constexpr Id() = default;
  constexpr explicit Id(std::int32_t number) : value(number) {}
  static constexpr Id at(std::size_t index) { return Id(static_cast<std::int32_t>(index)); }

  constexpr explicit operator bool() const { return value >= 0; }
  constexpr std::size_t index() const { return static_cast<std::size_t>(value); }
  template <typename Table>
  constexpr bool within(const Table& table) const {
    return value >= 0 && index() < table.size();
  }
  constexpr auto operator<=>(const Id&) const = default;
};

using AudioGroupId = Id<struct AudioGroupTag>;
using AudioId = Id<struct AudioTag>;
using BackgroundId = Id<struct BackgroundTag>;
using CodeId = Id<struct CodeTag>;
using FontId = Id<struct FontTag>;
using FunctionId = Id<struct FunctionTag>;
using ObjectId = Id<struct ObjectTag>;
using PathId = Id<struct PathTag>;
using RegionId = Id<struct RegionTag>;
using RoomId = Id<struct RoomTag>;
using ScriptId = Id<struct ScriptTag>;
using ShaderId = Id<struct ShaderTag>;
using SoundId = Id<struct SoundTag>;
using SpriteId = Id<struct SpriteTag>;
using StringId = Id<struct StringTag>;
using TextureId = Id<struct TextureTag>;
using TimelineId = Id<struct TimelineTag>;
using VariableId = Id<struct VariableTag>;

}  // namespace windlass
