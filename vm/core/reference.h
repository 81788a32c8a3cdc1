#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "vm/core/value.h"

// Typed references, which the manual also calls handles: `ref object obj_a`, `ref ds_map 0`.
//
// A built-in takes and returns plain indexes. The machine types its result afterwards, by the kind
// that the catalogue gives it, and a reference converts to its index wherever a number is wanted.
// Only a built-in that puts ids into a list, an array or a struct has to call `reference` itself.
namespace windlass::formats {
struct Asset;
}

namespace windlass::vm {

class Host;

/// GameMaker's own numbers, which `ds_list_write` and its kin store.
enum class ReferenceKind : std::uint32_t {
  None = 0,
  Object = 0x01000000,
  Sprite,
  Sound,
  Room,
  Path,
  Script,
  Font,
  Timeline,
  Shader,
  Sequence,
  AnimationCurve,
  ParticleAsset,
  Tilemap,
  Tileset,
  List = 0x02000001,
  Map = 0x02000002,
  Grid = 0x02000004,
  Queue = 0x02000008,
  Stack = 0x02000010,
  Priority = 0x02000020,
  Instance = 0x04000001,
  ParticleSystem = 0x04000004,
  ParticleEmitter = 0x04000008,
  ParticleType = 0x04000010,
  Buffer = 0x08000001,
  VertexBuffer,
  VertexFormat,
  Surface,
  TimeSource,
  Layer,
  FlexPanel,
};

/// A reference, or a plain number if the game's release has no references of this kind.
Value reference(const Host& host, ReferenceKind kind, std::int32_t index);
Value reference(const Host& host, formats::Asset asset);

/// The kind that a built-in's result or a built-in variable has in this game. Often None.
ReferenceKind kind_of_result(const Host& host, std::string_view function);
ReferenceKind kind_of_variable(const Host& host, std::string_view variable);

/// Types the plain number that a built-in gave. Any other value stays, as do all if `kind` is None.
void set_reference_kind(Value& result, ReferenceKind kind);

/// Such as "ds_map". The runner's word for a number that is no kind is "unknown".
std::string_view reference_kind_name(ReferenceKind kind);
std::optional<ReferenceKind> find_reference_kind(std::string_view name);

/// An asset's name. For anything else, and for an asset that does not exist, the index.
std::string referent_name(Host& host, const Value& reference);
/// The other way round. -1 if no asset has the name.
std::int32_t referent_index(Host& host, ReferenceKind kind, std::string_view name);

/// GML's `string`: "ref sprite spr_a".
std::string reference_text(Host& host, const Value& reference);

}  // namespace windlass::vm
