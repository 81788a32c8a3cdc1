#include <algorithm>

#include "engine/assets/tags.h"
#include "engine/builtins/accessors.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "vm/core/function.h"
#include "vm/core/reference.h"

namespace windlass::engine {
namespace {

using formats::Asset;
using formats::AssetKind;
using TypeNumber = std::optional<int>;

/// Empty if there is no such asset. A script goes by the number that GML has for it.
std::string_view tagged_name(vm::Host& host, Asset asset) {
  if (asset.kind != AssetKind::Script) {
    return formats::asset_name(host.data(), asset);
  }
  for (ScriptId id(0); id.within(host.data().scripts); ++id.value) {
    const vm::Function* function = host.functions().of_script(id);
    if (function != nullptr && function->index == asset.index) {
      return formats::without_script_prefix(host.data().scripts[id.index()].name);
    }
  }
  return {};
}

std::optional<Asset> tagged_asset(vm::Context& context, const vm::Value& name_or_index,
                                  TypeNumber type) {
  vm::Value index = name_or_index;
  if (name_or_index.is_string() || (!type && name_or_index.is_reference())) {
    const vm::Value name =
        name_or_index.is_string() ? name_or_index : vm::referent_name(context.host, name_or_index);
    type = call_builtin(context, "asset_get_type", {name}).to_int32();
    index = call_builtin(context, "asset_get_index", {name});
  }
  if (!type) {
    return std::nullopt;
  }
  const std::optional<AssetKind> kind =
      formats::kind_of_type_number(*type, context.host.data().version);
  if (!kind || tagged_name(context.host, {*kind, index.to_int32()}).empty()) {
    return std::nullopt;
  }
  return Asset{*kind, index.to_int32()};
}

/// From one tag or an array of them.
Tags::List tag_list(const vm::Value& tags) {
  Tags::List list;
  for (const vm::Value& tag : tags.is_array() ? tags.as_array().items : std::vector{tags}) {
    if (tag.is_string()) {
      list.push_back(tag.as_string());
    }
  }
  return list;
}

/// `Use` takes an asset's tags, which it may change, and those that were given.
template <typename Use>
void add_tag_function(vm::BuiltinTable& table, std::string_view name, Use /*use*/) {
  table.add(name, [](vm::Context& context, Tags& tags, const vm::Value& which,
                     const vm::Value& given, TypeNumber type) {
    const std::optional<Asset> asset = tagged_asset(context, which, type);
    if (!asset) {
      return 0;
    }
    Tags::List own = tags.of(*asset);
    const std::size_t count = own.size();
    const bool result = Use()(own, tag_list(given));
    if (own.size() != count) {
      tags.set(*asset, std::move(own));
    }
    return int{result};
  });
}

bool has_tag(const Tags::List& list, const std::string& tag) {
  return std::ranges::count(list, tag) > 0;
}

vm::Value tagged_ids(vm::Host& host, Tags& tags, const vm::Value& wanted, int type) {
  std::vector<vm::Value> ids;
  for (const Asset asset : tags.find(tag_list(wanted))) {
    if (formats::asset_type_number(asset.kind, host.data().version) == type) {
      ids.push_back(vm::reference(host, asset));
    }
  }
  return vm::Value::array(std::move(ids));
}

vm::Value ids_of_type(vm::Context& context, int type) {
  vm::Host& host = context.host;
  const std::optional<AssetKind> kind = formats::kind_of_type_number(type, host.data().version);
  std::vector<vm::Value> ids;
  for (std::int32_t i = 0; kind && std::cmp_less(i, formats::asset_count(host.data(), *kind));
       ++i) {
    const vm::Function* script =
        kind == AssetKind::Script ? host.functions().of_script(ScriptId(i)) : nullptr;
    if (!formats::asset_name(host.data(), {*kind, i}).empty()) {
      ids.push_back(vm::reference(host, {*kind, script != nullptr ? script->index : i}));
    }
  }
  return vm::Value::array(std::move(ids));
}

}  // namespace

void declare_asset_tags(vm::BuiltinTable& table) {
  add_tag_function(table, "asset_has_tags", [](Tags::List& own, const Tags::List& given) {
    return std::ranges::all_of(given, [&](const std::string& tag) { return has_tag(own, tag); });
  });
  add_tag_function(table, "asset_has_any_tag", [](Tags::List& own, const Tags::List& given) {
    return std::ranges::find_first_of(own, given) != own.end();
  });
  add_tag_function(table, "asset_add_tags", [](Tags::List& own, const Tags::List& given) {
    const std::size_t count = own.size();
    for (const std::string& tag : given) {
      if (!has_tag(own, tag)) {
        own.push_back(tag);
      }
    }
    return own.size() != count;
  });
  add_tag_function(table, "asset_remove_tags", [](Tags::List& own, const Tags::List& given) {
    return std::erase_if(own, [&](const std::string& tag) { return has_tag(given, tag); }) > 0;
  });
  table.add("asset_clear_tags",
            [](vm::Context& context, Tags& tags, const vm::Value& which, TypeNumber type) {
              const std::optional<Asset> asset = tagged_asset(context, which, type);
              if (asset) {
                tags.set(*asset, {});
              }
              return int{asset.has_value()};
            });
  table.add("asset_get_tags",
            [](vm::Context& context, Tags& tags, const vm::Value& which, TypeNumber type) {
              const std::optional<Asset> asset = tagged_asset(context, which, type);
              const Tags::List own = asset ? tags.of(*asset) : Tags::List();
              return vm::Value::array({own.begin(), own.end()});
            });
  table.add("tag_get_assets", [](vm::Host& host, Tags& tags, const vm::Value& wanted) {
    std::vector<vm::Value> names;
    for (const Asset asset : tags.find(tag_list(wanted))) {
      names.emplace_back(tagged_name(host, asset));
    }
    return vm::Value::array(std::move(names));
  });
  table.add("tag_get_asset_ids", tagged_ids);
  table.add("asset_get_ids", ids_of_type);
}

}  // namespace windlass::engine
