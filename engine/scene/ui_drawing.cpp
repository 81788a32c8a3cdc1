#include "engine/scene/ui_drawing.h"

#include <set>

#include "engine/draw/clipping.h"
#include "engine/draw/placing.h"
#include "engine/game.h"
#include "engine/layers/stage.h"
#include "engine/scene/painting.h"
#include "engine/sequences/drawing.h"
#include "engine/sequences/sequences.h"
#include "engine/world/world.h"

namespace windlass::engine {
namespace {

/// It holds only ids, since a Draw event may destroy anything.
class UiLayerDrawer {
 public:
  UiLayerDrawer(Game& game, LayerId layer)
      : game_(game),
        ui_(game.topic<UiLayers>()),
        scenery_(game.topic<Scenery>()),
        painter_(game.topic<Painter>()),
        layer_(layer) {}

  void draw(std::int32_t root) {
    draw_panel(root, true);
    // What scripts have put on the layer is in no panel.
    for (Instance* instance : std::vector(game_.world().roster.in_room_order())) {
      if (instance->layer == layer_ && !instances_.contains(instance->id)) {
        draw_instance(instance);
      }
    }
    std::vector<ElementId> loose;
    if (const Layer* layer = scenery_.stage.layers.find(layer_)) {
      for (const auto& element : layer->elements) {
        if (!elements_.contains(element->id)) {
          loose.push_back(element->id);
        }
      }
    }
    for (const ElementId id : loose) {
      draw_any_element(game_, id);
    }
  }

 private:
  void draw_instance(Instance* instance) {
    World& world = game_.world();
    if (instance != nullptr && instance->active() && instance->visible &&
        instance->layer == layer_ && !world.interrupted() &&
        !game_.topic<Sequences>().draws(*instance) && !world.perform(*instance, event::draw) &&
        painter_.drawing()) {
      draw_self(painter_, *instance);
    }
  }

  void draw_within(std::int32_t node, const std::function<void()>& subject) {
    const Layer* layer = scenery_.stage.layers.find(layer_);
    const Rect area = ui_.area_of(node);
    const Placing place(layer != nullptr ? Pose{layer->x, layer->y} : Pose());
    draw_clipped(
        painter_,
        [&] {
          painter_.quad({}, place(Box{area.x, area.y, area.x + area.width, area.y + area.height}),
                        {}, {});
        },
        subject);
  }

  void draw_item(const UiItem& item, std::int32_t node) {
    const Element* sprite = scenery_.stage.layers.find(item.element, Element::Type::Sprite);
    if (sprite != nullptr && (item.placement.tile_x || item.placement.tile_y) &&
        game_.topic<flex::Nodes>().find(node) != nullptr) {
      draw_within(node, [&] {
        draw_tiled(painter_, picture_of(painter_, SpriteId(sprite->asset), sprite->frame),
                   {sprite->layer->x + sprite->x, sprite->layer->y + sprite->y, sprite->scale_x,
                    sprite->scale_y},
                   item.placement.tile_x, item.placement.tile_y,
                   rgba(sprite->blend, sprite->alpha));
      });
    } else if (item.instance) {
      draw_instance(game_.world().roster.find(item.instance));
    } else {
      draw_any_element(game_, item.element);
    }
  }

  void draw_panel(std::int32_t handle, bool is_shown) {
    const flex::Node* node = game_.topic<flex::Nodes>().find(handle);
    if (node == nullptr || !panels_.insert(handle).second) {
      return;
    }
    is_shown = is_shown && node->style.display != flex::Display::None;
    const auto draw_content = [&, children = node->children] {
      for (const UiItem& item :
           ui_.items.contains(handle) ? ui_.items[handle] : std::vector<UiItem>()) {
        instances_.insert(item.instance);
        elements_.insert(item.element);
        if (is_shown && item.visible) {
          draw_item(item, handle);
        }
      }
      for (const std::int32_t child : children) {
        draw_panel(child, is_shown);
      }
    };
    node->clips&& is_shown ? draw_within(handle, draw_content) : draw_content();
  }

  Game& game_;
  UiLayers& ui_;
  Scenery& scenery_;
  Painter& painter_;
  LayerId layer_;
  /// What has been come across.
  std::set<std::int32_t> panels_;
  std::set<InstanceId> instances_;
  std::set<ElementId> elements_;
};

}  // namespace

void draw_any_element(Game& game, ElementId id) {
  auto& scenery = game.topic<Scenery>();
  const Element* element = scenery.stage.layers.find(id);
  if (element != nullptr && element->type == Element::Type::Sequence) {
    draw_sequence(game, id);
  } else if (element != nullptr && game.topic<Painter>().drawing()) {
    paint_element(scenery, game.topic<Painter>(), *element);
  }
}

void draw_ui_layers(Game& game, UiLayer::Space space, Point size) {
  auto& ui = game.topic<UiLayers>();
  for (const UiLayer& own : std::vector(ui.layers)) {
    const Layer* layer = game.topic<Scenery>().stage.layers.find(own.layer);
    if (own.space == space && layer != nullptr && layer->visible) {
      ui.lay_out(own, size);
      UiLayerDrawer(game, own.layer).draw(own.root);
    }
  }
}

}  // namespace windlass::engine
