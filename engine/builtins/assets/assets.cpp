#include <algorithm>
#include <optional>
#include <unordered_map>

#include "engine/assets/sprites.h"
#include "engine/builtins/accessors.h"
#include "formats/assets/kinds.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "vm/core/function.h"
#include "vm/core/reference.h"

namespace windlass::engine {
namespace {

/// The game's assets by name, worked out again whenever the game is reloaded.
class AssetNames : public vm::MachineState {
 public:
  explicit AssetNames(vm::Host& host) : host_(host) {}

  std::optional<formats::Asset> find(const std::string& name) {
    if (indexed_.lock() != host_.shared_data()) {
      index_all();
    }
    const auto found = assets_.find(name);
    return found == assets_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  void index_all() {
    indexed_ = host_.shared_data();
    const formats::GameData& game = host_.data();
    assets_ = formats::assets_by_name(game);
    // The runner does not look up audio groups by name.
    std::erase_if(
        assets_, [](const auto& row) { return row.second.kind == formats::AssetKind::AudioGroup; });
    // A function comes before the script of the same name that holds it.
    for (const bool functions : {true, false}) {
      for (ScriptId id(0); id.within(game.scripts); ++id.value) {
        const std::string& name = game.scripts[id.index()].name;
        const vm::Function* function = host_.functions().of_script(id);
        if (function != nullptr && name.starts_with(formats::script_entry_prefix) == functions) {
          assets_.try_emplace(formats::without_script_prefix(name),
                              formats::Asset{formats::AssetKind::Script, function->index});
        }
      }
    }
    assets_.erase("");
  }

  vm::Host& host_;
  std::weak_ptr<const formats::GameData> indexed_;
  /// The keys point into `indexed_`.
  std::unordered_map<std::string_view, formats::Asset> assets_;
};

}  // namespace

void declare_assets(vm::BuiltinTable& table) {
  table.add("asset_get_index", [](vm::Host& host, const std::string& name) {
    const std::optional<formats::Asset> asset = host.machine_state<AssetNames>().find(name);
    if (asset) {
      return vm::reference(host, *asset);
    }
    const Sprites& sprites = host.topic<Sprites>();
    for (SpriteId id = SpriteId::at(host.data().sprites.size());
         host.behaviour.modern_values && id.index() < sprites.size(); ++id.value) {
      if (sprites.find(id) != nullptr && sprites.find(id)->name == name) {
        return vm::reference(host, formats::Asset{formats::AssetKind::Sprite, id.value});
      }
    }
    // With references came the finding of built-in functions.
    const vm::Function* function = host.behaviour.references == vm::Behaviour::References::All
                                       ? host.functions().find(name)
                                       : nullptr;
    return function != nullptr ? vm::reference(host, vm::ReferenceKind::Script, function->index)
                               : vm::Value(-1);
  });
  table.add("asset_get_type", [](vm::Host& host, const std::string& name) {
    const std::optional<formats::Asset> asset = host.machine_state<AssetNames>().find(name);
    return asset ? formats::asset_type_number(asset->kind, host.data().version) : -1;
  });
  table.add("extension_exists", [](vm::Host& host, const std::string& name) {
    const auto& extensions = host.data().extensions;
    return std::any_of(extensions.begin(), extensions.end(),
                       [&](const formats::Extension& each) { return each.name == name; });
  });
}

}  // namespace windlass::engine
