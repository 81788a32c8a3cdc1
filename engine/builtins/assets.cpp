#include <algorithm>
#include <unordered_map>

#include "engine/world/accessors.h"
#include "formats/datawin/game_data.h"
#include "vm/core/function.h"

namespace windlass::engine {
namespace {

/// Numbered as `asset_object` and its fellows in Studio 1.4.
enum class AssetKind {
  Unknown = -1,
  Object,
  Sprite,
  Sound,
  Room,
  Background,
  Path,
  Script,
  Font,
  Timeline,
  Shader = 10,
};

/// GameMaker 2024.4 closed the gaps that backgrounds had left, and moved tile sets to the end.
int type_number(AssetKind kind, const formats::Version& version) {
  const int old_number = static_cast<int>(kind);
  if (!version.at_least(2024, 4) || kind < AssetKind::Background) {
    return old_number;
  }
  constexpr int tile_set = 13, shader = 8;
  return kind == AssetKind::Background ? tile_set
         : kind == AssetKind::Shader   ? shader
                                       : old_number - 1;
}

/// The game's assets by name, worked out again whenever the game is reloaded.
class AssetNames : public vm::MachineState {
 public:
  struct Asset {
    AssetKind kind = AssetKind::Unknown;
    std::int32_t index = -1;
  };

  explicit AssetNames(vm::Host& host) : host_(host) {}

  Asset find(const std::string& name) {
    if (indexed_.lock() != host_.shared_data()) {
      index_all();
    }
    const auto found = assets_.find(name);
    return found == assets_.end() ? Asset() : found->second;
  }

 private:
  void index_all() {
    indexed_ = host_.shared_data();
    assets_.clear();
    const formats::GameData& game = host_.data();
    index(game.objects, AssetKind::Object);
    index(game.sprites, AssetKind::Sprite);
    index(game.sounds, AssetKind::Sound);
    index(game.rooms, AssetKind::Room);
    index(game.backgrounds, AssetKind::Background);
    index(game.paths, AssetKind::Path);
    index(game.fonts, AssetKind::Font);
    index(game.timelines, AssetKind::Timeline);
    index(game.shaders, AssetKind::Shader);
    // A function comes before the script of the same name that holds it.
    for (const bool functions : {true, false}) {
      for (ScriptId id(0); id.within(game.scripts); ++id.value) {
        const std::string& name = game.scripts[id.index()].name;
        const vm::Function* function = host_.functions().of_script(id);
        if (function != nullptr && name.starts_with("gml_Script_") == functions) {
          assets_.try_emplace(functions ? std::string(vm::short_name(*function)) : name,
                              Asset{AssetKind::Script, function->index});
        }
      }
    }
    assets_.erase("");
  }

  template <typename Table>
  void index(const Table& table, AssetKind kind) {
    for (std::size_t i = 0; i < table.size(); ++i) {
      assets_.try_emplace(table[i].name, Asset{kind, static_cast<std::int32_t>(i)});
    }
  }

  vm::Host& host_;
  std::weak_ptr<const formats::GameData> indexed_;
  std::unordered_map<std::string, Asset> assets_;
};

}  // namespace

void declare_assets(vm::BuiltinTable& table) {
  table.add("asset_get_index", [](vm::Host& host, const std::string& name) {
    return host.machine_state<AssetNames>().find(name).index;
  });
  table.add("asset_get_type", [](vm::Host& host, const std::string& name) {
    return type_number(host.machine_state<AssetNames>().find(name).kind, host.data().version);
  });
  table.add("extension_exists", [](vm::Host& host, const std::string& name) {
    const auto& extensions = host.data().extensions;
    return std::any_of(extensions.begin(), extensions.end(),
                       [&](const formats::Extension& each) { return each.name == name; });
  });
}

}  // namespace windlass::engine
