// Layer filters and effects.

#include "engine/effects/layer_effects.h"
#include "engine/game.h"
#include "engine/layers/stage.h"
#include "vm/core/builtins.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

LayerEffect& given_effect(LayerEffects& effects, const vm::Value& handle) {
  LayerEffect* effect = effects.find(handle);
  if (effect == nullptr) {
    vm::reject_argument(handle, 0, "a filter or an effect");
  }
  return *effect;
}

/// Scripts and effects never share an array, so that a change needs a call to take effect.
vm::Value unshared(const vm::Value& value) {
  return value.is_array() ? vm::Value::array(value.as_array().items) : value;
}

void set_effect_parameter(Game& game, LayerEffects& effects, const vm::Value& handle,
                          std::string_view name, vm::Arguments values) {
  const LayerEffect& effect = given_effect(effects, handle);
  if (effects.kind_of(effect).find(name) != nullptr && !values.empty()) {
    vm::set_field(game, effect.state, name,
                  values.size() == 1 ? unshared(values[0])
                                     : vm::Value::array({values.begin(), values.end()}));
  }
}

void declare_effect_structs(vm::BuiltinTable& table) {
  using vm::Value;
  table.add("fx_create",
            [](LayerEffects& effects, const std::string& name) { return effects.create(name); });
  table.add("fx_get_name",
            [](LayerEffects& effects, const Value& fx) { return given_effect(effects, fx).kind; });
  table.add("fx_get_parameter_names", [](LayerEffects& effects, const Value& fx) {
    Value names = Value::array({});
    for (const EffectParameter& parameter : effects.kind_of(given_effect(effects, fx)).parameters) {
      names.as_array().items.emplace_back(parameter.name);
    }
    return names;
  });
  table.add("fx_get_parameter",
            [](Game& game, LayerEffects& effects, const Value& fx, std::string_view name) {
              const LayerEffect& effect = given_effect(effects, fx);
              return effects.kind_of(effect).find(name) != nullptr
                         ? unshared(vm::field_of(game, effect.state, name))
                         : Value(-1);
            });
  table.add("fx_get_parameters", [](Game& game, LayerEffects& effects, const Value& fx) {
    const LayerEffect& effect = given_effect(effects, fx);
    Value all = vm::struct_of(game, {});
    for (const EffectParameter& parameter : effects.kind_of(effect).parameters) {
      vm::set_field(game, all, parameter.name,
                    unshared(vm::field_of(game, effect.state, parameter.name)));
    }
    return all;
  });
  table.add("fx_set_parameter", set_effect_parameter);
  table.add("fx_set_parameters", [](Game& game, LayerEffects& effects, const Value& fx,
                                    const Value& given) {
    for (const EffectParameter& parameter : effects.kind_of(given_effect(effects, fx)).parameters) {
      if (const Value value = vm::field_of(game, given, parameter.name); !value.is_undefined()) {
        set_effect_parameter(game, effects, fx, parameter.name, {&value, 1});
      }
    }
  });
  table.add("fx_get_single_layer", [](LayerEffects& effects, const Value& fx) {
    return given_effect(effects, fx).single_layer;
  });
  table.add("fx_set_single_layer", [](LayerEffects& effects, const Value& fx, bool single) {
    effects.set_single_layer(given_effect(effects, fx), single);
  });
}

/// The layer, with the effect that its room gives it in place. Null if there is no such layer.
Layer* layer_with_effect(Game& game, const vm::Value& name_or_id) {
  auto& scenery = game.topic<Scenery>();
  if (Layer* layer = scenery.target_layers().find_either(name_or_id)) {
    game.topic<LayerEffects>().on(*layer,
                                  scenery.target_room ? scenery.target_room : scenery.stage.room);
  }
  return scenery.target_layers().find_either(name_or_id);
}

}  // namespace

void declare_layer_filters(vm::BuiltinTable& table) {
  using vm::Value;
  declare_effect_structs(table);
  table.add("layer_get_fx", [](Game& game, const Value& name_or_id) {
    const Layer* layer = layer_with_effect(game, name_or_id);
    return layer != nullptr ? layer->effect : Value(-1);
  });
  table.add("layer_set_fx",
            [](Game& game, LayerEffects& effects, const Value& name_or_id, const Value& fx) {
              given_effect(effects, fx);
              if (Layer* layer = layer_with_effect(game, name_or_id)) {
                layer->effect = fx;
              }
            });
  table.add("layer_clear_fx", [](Game& game, const Value& name_or_id) {
    if (Layer* layer = layer_with_effect(game, name_or_id)) {
      layer->effect = -1;
    }
  });
  table.add("layer_enable_fx", [](Game& game, const Value& name_or_id, bool enabled) {
    if (Layer* layer = layer_with_effect(game, name_or_id)) {
      layer->effect_enabled = enabled;
    }
  });
  table.add("layer_fx_is_enabled", [](Game& game, const Value& name_or_id) {
    const Layer* layer = layer_with_effect(game, name_or_id);
    return layer != nullptr && layer->effect_enabled;
  });
}

}  // namespace windlass::engine
