#include "engine/effects/layer_effects.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "engine/draw/painter.h"
#include "engine/draw/shaders.h"
#include "engine/game.h"
#include "engine/layers/stage.h"
#include "formats/base/error.h"
#include "formats/datawin/game_data.h"
#include "vm/core/archive.h"
#include "vm/core/function.h"
#include "vm/core/struct_of.h"

namespace windlass::engine {
namespace {

using EffectProperty = formats::LayerEffect::Property;

constexpr std::size_t most_effects = 1 << 14;

vm::Value number_or_array(const std::vector<double>& numbers) {
  return numbers.size() == 1 ? numbers[0] : vm::Value::array({numbers.begin(), numbers.end()});
}

/// A room holds each as text. A colour is "#AABBGGRR", and becomes four numbers up to 1.
void append_numbers(const EffectProperty& property, std::vector<double>& numbers) {
  const char* first = property.value.data();
  const char* last = first + property.value.size();
  if (!property.value.starts_with('#')) {
    std::from_chars(first, last, numbers.emplace_back());
    return;
  }
  std::uint32_t colour = 0;
  std::from_chars(first + 1, last, colour, 16);
  for (int shift = 0; shift < 32; shift += 8) {
    numbers.push_back(static_cast<float>(colour >> shift & 255) / 255);
  }
}

const formats::RoomLayer* defined_layer(const formats::GameData& data, RoomId room, LayerId id) {
  if (!room.within(data.rooms)) {
    return nullptr;
  }
  const std::vector<formats::RoomLayer>& layers = data.rooms[room.index()].layers;
  const auto found = std::ranges::find(layers, id.value, &formats::RoomLayer::id);
  return found != layers.end() ? &*found : nullptr;
}

}  // namespace

LayerEffects::LayerEffects(vm::Host& host) : game_(static_cast<Game&>(host)) {}

LayerEffects::~LayerEffects() = default;

std::string LayerEffects::description_of(const std::string& name) {
  for (const auto& [listed, json] : game_.data().filter_effects) {
    if (listed == name) {
      return json;
    }
  }
  // The first releases that had filters put each description in a global variable.
  const vm::Value* global = game_.globals().variables.find(game_.symbols.intern(name + "_info"));
  return global != nullptr && global->is_string() ? global->as_string() : "";
}

EffectKind LayerEffects::resolve_kind(const std::string& name) {
  EffectKind kind = read_effect_kind(name, description_of(name)).value_or(EffectKind{name});
  const std::vector<formats::Shader>& shaders = game_.data().shaders;
  const auto shader = std::ranges::find(shaders, name + "_shader", &formats::Shader::name);
  if (kind.constructor.empty() && shader != shaders.end()) {
    kind.method = EffectKind::Method::GameShader;
    kind.shader = ShaderId::at(shader - shaders.begin());
  } else if (!kind.constructor.empty() &&
             game_.functions().named(kind.constructor).origin == vm::Function::Origin::Own) {
    kind.method = EffectKind::Method::Constructor;
  } else if (std::optional<EffectKind> own = own_effect_kind(name)) {
    return std::move(*own);
  } else {
    game_.warn_once(fmt::format(
        "the layer effect {} is not drawn: the game does not carry it, and Windlass has no "
        "stand-in for it",
        name));
  }
  return kind;
}

const EffectKind& LayerEffects::kind_named(const std::string& name) {
  const auto known = kinds_.find(name);
  return known != kinds_.end() ? known->second : kinds_[name] = resolve_kind(name);
}

GpuProgram* LayerEffects::program(const EffectKind& kind) {
  auto& painter = game_.topic<Painter>();
  if (kind.method != EffectKind::Method::OwnShader) {
    return painter.shaders.program(kind.shader);
  }
  const auto [entry, is_new] = own_programs_.try_emplace(kind.name);
  try {
    if (is_new) {
      entry->second = painter.renderer.make_program(own_filter_vertex_shader(), kind.fragment);
    }
  } catch (const Error& error) {
    game_.warn(fmt::format("drawing without the filter {}: {}", kind.name, error.what()));
  }
  return entry->second.get();
}

vm::Value LayerEffects::sprite_named(std::string_view name) const {
  const std::vector<formats::Sprite>& sprites = game_.data().sprites;
  const auto found = std::ranges::find(sprites, name, &formats::Sprite::name);
  return name.empty() || found == sprites.end() ? -1 : found - sprites.begin();
}

LayerEffect& LayerEffects::add(const std::string& name) {
  if (effects_.size() >= most_effects) {
    vm::raise("the game has made more than {} filters and effects", most_effects);
  }
  const EffectKind& kind = kind_named(name);
  const vm::Ref<vm::Object> state = game_.make_struct();
  if (kind.method == EffectKind::Method::Constructor) {
    vm::Function& constructor = game_.functions().named(kind.constructor);
    state->prototype = vm::Ref<vm::Object>(&game_.functions().statics(constructor));
    game_.call(constructor, {game_, state.get(), state.get()});
  }
  LayerEffect& effect = *effects_.emplace_back(std::make_unique<LayerEffect>(
      LayerEffect{vm::Value(*game_.make_struct()), name, vm::Value(*state)}));
  for (const EffectParameter& parameter : kind.parameters) {
    vm::set_field(game_, effect.state, parameter.name,
                  parameter.is_sampler ? sprite_named(parameter.initial_sprite)
                                       : number_or_array(parameter.initial));
  }
  set_single_layer(effect, false);
  return effect;
}

vm::Value LayerEffects::create(const std::string& name) {
  return description_of(name).empty() ? vm::Value(-1) : add(name).handle;
}

LayerEffect* LayerEffects::find(const vm::Value& handle) const {
  for (std::size_t i = effects_.size(); handle.is_object() && i-- > 0;) {
    if (&effects_[i]->handle.as_object() == &handle.as_object()) {
      return effects_[i].get();
    }
  }
  return nullptr;
}

void LayerEffects::set_single_layer(LayerEffect& effect, bool single) {
  effect.single_layer = single;
  // An effect's methods look for it under this name.
  vm::set_field(game_, effect.state, "gmAffectsSingleLayerOnly", single);
}

void LayerEffects::apply_definition(LayerEffect& effect, const formats::LayerEffect& definition) {
  // A vector is several rows of one name.
  std::map<std::string_view, std::vector<double>> numbers;
  for (const EffectProperty& property : definition.properties) {
    if (property.kind == EffectProperty::Kind::Sampler) {
      vm::set_field(game_, effect.state, property.name, sprite_named(property.value));
    } else {
      append_numbers(property, numbers[property.name]);
      vm::set_field(game_, effect.state, property.name, number_or_array(numbers[property.name]));
    }
  }
}

LayerEffect* LayerEffects::on(Layer& layer, RoomId room) {
  if (!layer.effect.is_undefined()) {
    return find(layer.effect);
  }
  layer.effect = -1;
  const formats::RoomLayer* defined = defined_layer(game_.data(), room, layer.id);
  if (defined == nullptr || defined->effect.type.empty()) {
    return nullptr;
  }
  layer.effect_enabled = defined->effect.enabled;
  // A constructor is a script, which could destroy the layer.
  const LayerId id = layer.id;
  auto& scenery = game_.topic<Scenery>();
  const bool is_running = scenery.stage.layers.find(id) == &layer;
  LayerEffect& effect = add(defined->effect.type);
  apply_definition(effect, defined->effect);
  set_single_layer(effect, defined->type != formats::RoomLayer::Type::Effect);
  Layer* still_there = (is_running ? scenery.stage.layers : scenery.target_layers()).find(id);
  if (still_there != nullptr) {
    still_there->effect = effect.handle;
  }
  return &effect;
}

void LayerEffects::notify(const LayerEffect& effect, std::string_view method) {
  vm::Object& state = effect.state.as_object();
  const vm::Value* found = state.find_inherited(game_.symbols.intern(method));
  if (found != nullptr && found->is_object()) {
    game_.call(vm::Value(*found), {game_, &state, &state});
  }
}

/// By id, since a script may destroy a layer on the way. Those known to have none are left out.
std::vector<LayerId> LayerEffects::room_layers() const {
  std::vector<LayerId> ids;
  if (game_.behaviour.layers) {
    for (const auto& layer : game_.topic<Scenery>().stage.layers.all()) {
      if (!layer->effect.is_number()) {
        ids.push_back(layer->id);
      }
    }
  }
  return ids;
}

void LayerEffects::notify_room(std::string_view method) {
  const Stage& stage = game_.topic<Scenery>().stage;
  for (const LayerId id : room_layers()) {
    Layer* layer = stage.layers.find(id);
    if (const LayerEffect* effect = layer != nullptr ? on(*layer, stage.room) : nullptr) {
      notify(*effect, method);
    }
  }
}

void LayerEffects::advance() {
  const Stage& stage = game_.topic<Scenery>().stage;
  for (const LayerId id : room_layers()) {
    Layer* layer = stage.layers.find(id);
    LayerEffect* effect = layer != nullptr && layer->visible ? on(*layer, stage.room) : nullptr;
    // One effect may be on several layers.
    if (effect != nullptr && std::exchange(effect->last_step, game_.frame()) != game_.frame()) {
      effect->seconds += static_cast<double>(game_.frame_microseconds()) / 1e6;
      notify(*effect, "step");
    }
  }
  for (std::size_t i = effects_.size(); i-- > 0;) {
    if (effects_[i]->handle.as_object().references == 1) {
      const std::unique_ptr<LayerEffect> ended = std::move(effects_[i]);
      effects_.erase(effects_.begin() + static_cast<std::ptrdiff_t>(i));
      notify(*ended, "cleanup");
    }
  }
}

void LayerEffects::transfer(vm::Archive& archive) {
  effects_.resize(archive.count(effects_.size()));
  for (std::unique_ptr<LayerEffect>& effect : effects_) {
    effect = effect ? std::move(effect) : std::make_unique<LayerEffect>();
    archive(*effect);
    if (!effect->handle.is_object() || !effect->state.is_object()) {
      archive.reject("a layer effect that is not a struct");
    }
  }
}

void LayerEffects::data_changed(const formats::GameData& /*before*/,
                                const formats::GameData& /*now*/) {
  kinds_.clear();
}

}  // namespace windlass::engine
