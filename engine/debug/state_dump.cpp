#include "engine/debug/state_dump.h"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <unordered_set>

#include "engine/game.h"
#include "engine/world/rooms.h"
#include "vm/core/function.h"

namespace windlass::engine {
namespace {

using Json = nlohmann::json;

Json dump_number(double number) {
  if (!std::isfinite(number)) {
    return std::isnan(number) ? "NaN" : number > 0 ? "infinity" : "-infinity";
  }
  const bool whole = number == std::trunc(number) && std::fabs(number) < 0x1p53;
  return whole ? Json(static_cast<std::int64_t>(number)) : Json(number);
}

class ValueDumper {
 public:
  /// Methods are left out: they are code, and their names are the compiler's.
  Json variables(const vm::Object& object, const vm::SymbolTable& symbols, int depth = 0) {
    Json fields = Json::object();
    std::vector<vm::Symbol> names = object.variables.names();
    std::sort(names.begin(), names.end(),
              [&](vm::Symbol a, vm::Symbol b) { return symbols.name(a) < symbols.name(b); });
    for (const vm::Symbol name : names) {
      const vm::Value& field = *object.variables.find(name);
      if (field.kind() != vm::Kind::Unset && vm::as_method(field) == nullptr) {
        fields[symbols.name(name)] = value(field, symbols, depth + 1);
      }
    }
    return fields;
  }

 private:
  static constexpr int max_depth = 64;

  Json value(const vm::Value& item, const vm::SymbolTable& symbols, int depth) {
    switch (item.kind()) {
      case vm::Kind::Real:
      case vm::Kind::Bool: return dump_number(item.as_double());
      case vm::Kind::Int32:
      case vm::Kind::Int64:
      case vm::Kind::Pointer: return item.as_integer();
      case vm::Kind::Reference: return item.reference_index();
      case vm::Kind::String: return item.as_string();
      case vm::Kind::Array: return array(item.as_array(), symbols, depth);
      case vm::Kind::Object: return object(item.as_object(), symbols, depth);
      case vm::Kind::Undefined:
      case vm::Kind::Unset: break;
    }
    return nullptr;
  }

  Json array(const vm::Array& items, const vm::SymbolTable& symbols, int depth) {
    const auto holds_more = [](const vm::Value& item) {
      return item.is_array() || item.is_object();
    };
    const bool flat =
        items.more_rows.empty() && std::none_of(items.items.begin(), items.items.end(), holds_more);
    if (!flat && !first_visit(&items, depth)) {
      return "<array>";
    }
    const auto row = [&](const std::vector<vm::Value>& cells) {
      Json list = Json::array();
      for (const vm::Value& cell : cells) {
        list.push_back(value(cell, symbols, depth + 1));
      }
      return list;
    };
    if (items.more_rows.empty()) {
      return row(items.items);
    }
    Json rows = Json::array();
    rows.push_back(row(items.items));
    for (const auto& cells : items.more_rows) {
      rows.push_back(row(cells));
    }
    return rows;
  }

  Json object(vm::Object& target, const vm::SymbolTable& symbols, int depth) {
    if (const Instance* instance = as_instance(&target)) {
      return instance->id.value;
    }
    if (target.type == vm::Object::Type::Method) {
      return "<method>";
    }
    return first_visit(&target, depth) ? variables(target, symbols, depth) : Json("<struct>");
  }

  /// What can nest is written once, which ends cycles and keeps the text in proportion.
  bool first_visit(const void* container, int depth) {
    return depth < max_depth && seen_.insert(container).second;
  }

  std::unordered_set<const void*> seen_;
};

}  // namespace

std::string dump_state(Game& game) {
  World& world = game.world();
  const Rooms& rooms = game.topic<Rooms>();
  ValueDumper dumper;
  Json state = {
      {"frame", game.frame()},
      {"ended", game.ended()},
      {"room", rooms.exists(world.room.id) ? rooms.definition(world.room.id).name : ""},
      {"globals", dumper.variables(game.globals(), game.symbols)},
      {"instances", Json::array()},
  };
  std::vector<Instance*> instances = world.roster.in_room_order();
  std::sort(instances.begin(), instances.end(),
            [](const Instance* a, const Instance* b) { return a->id < b->id; });
  for (const Instance* instance : instances) {
    state["instances"].push_back({
        {"id", instance->id.value},
        {"object", world.objects[instance->object].name},
        {"x", dump_number(instance->x())},
        {"y", dump_number(instance->y())},
        {"depth", dump_number(instance->depth)},
        {"speed", dump_number(instance->velocity.speed)},
        {"direction", dump_number(instance->velocity.direction)},
        {"sprite_index", instance->placement().sprite.value},
        {"image_index", dump_number(instance->image_index)},
        {"visible", instance->visible},
        {"alarm", instance->alarms},
        {"variables", dumper.variables(*instance, game.symbols)},
    });
  }
  return state.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace windlass::engine
