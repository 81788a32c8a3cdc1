#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "engine/world/world.h"
#include "formats/datawin/game_data.h"
#include "tools/overlay/panels/panels.h"
#include "tools/overlay/workspace/value_tree.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

std::string event_title(engine::Game& game, const engine::Objects::Handler& handler) {
  const std::string_view name = short_entry_name(game.data().code[handler.code.index()].name);
  const ObjectId partner(handler.key.number);
  // A collision's entry is named by the other object's index.
  return handler.key.type == engine::EventType::Collision && game.world().objects.exists(partner)
             ? fmt::format("{} ({})", name, game.world().objects[partner].name)
             : std::string(name);
}

class InstancesPanel : public Panel {
 public:
  const char* title() const override { return "Instances"; }

  void draw(Workspace& work) override {
    const float width = std::round(ImGui::GetContentRegionAvail().x * 0.36F);
    ImGui::BeginGroup();
    search_box(search_, "Find an object or an id", width);
    region("list", {width, 0}, [&] { draw_list(work); });
    ImGui::EndGroup();
    ImGui::SameLine();
    ImGui::BeginGroup();
    if (engine::Instance* instance = work.picked_instance()) {
      draw_header(work, *instance);
      region("details", {0, 0}, [&] { draw_details(work, *instance); });
    } else {
      wrapped_label(work.picked ? "That instance is gone."
                                : "Choose an instance from the list, or press Pick and click one "
                                  "in the game.");
    }
    ImGui::EndGroup();
  }

 private:
  void draw_list(Workspace& work) {
    engine::World& world = work.game.world();
    std::vector<engine::Instance*> all = world.roster.collect({engine::Target::all});
    std::ranges::copy(world.roster.deactivated(), std::back_inserter(all));
    const auto name_of = [&](const engine::Instance* instance) -> const std::string& {
      return world.objects[instance->object].name;
    };
    if (!search_.empty()) {
      std::erase_if(all, [&](const engine::Instance* instance) {
        return !matches_search(fmt::format("{} {}", name_of(instance), instance->id.value),
                               search_);
      });
    }
    std::ranges::sort(all, [&](const engine::Instance* a, const engine::Instance* b) {
      return a->object == b->object ? a->id < b->id : name_of(a) < name_of(b);
    });
    if (std::exchange(shown_, work.picked) != work.picked) {
      const auto row = std::ranges::find(all, work.picked, &engine::Instance::id) - all.begin();
      const float y = float(row) * ImGui::GetTextLineHeightWithSpacing();
      ImGui::SetScrollY(y - ImGui::GetWindowHeight() / 3);
    }
    visible_rows(all.size(), [&](std::size_t row) {
      const engine::Instance& instance = *all[row];
      const float left = ImGui::GetCursorPosX();
      if (ImGui::Selectable("##instance", instance.id == work.picked)) {
        shown_ = work.picked = instance.id;
      }
      ImGui::SameLine(left);
      label(name_of(&instance), instance.active() ? theme::text : theme::dim);
      ImGui::SameLine();
      label(std::to_string(instance.id.value), theme::dim);
    });
  }

  void draw_header(Workspace& work, const engine::Instance& instance) {
    const float side = 2 * ImGui::GetFrameHeight() + ImGui::GetStyle().ItemSpacing.y;
    if (instance.placement().sprite) {
      sprite_picture(work.game, instance.placement().sprite, instance.image_index, {side, side});
      ImGui::SameLine();
    }
    ImGui::BeginGroup();
    inline_label(work.game.world().objects[instance.object].name, theme::text);
    ImGui::SameLine();
    label(fmt::format("{}{}", instance.id.value, instance.active() ? "" : ", deactivated"),
          theme::dim);
    ImGui::SameLine(0, em(1));
    ImGui::SetNextItemWidth(em(8));
    if (ImGui::BeginCombo("##events", "Go to event", ImGuiComboFlags_HeightLarge)) {
      for (const auto& handler : work.game.world().objects.handlers(instance.object)) {
        if (handler.code) {
          if (ImGui::Selectable(event_title(work.game, handler).c_str())) {
            work.reveal(handler.code, 0);
          }
        }
      }
      ImGui::EndCombo();
    }
    search_box(variable_search_, "Find a variable. Click a value to edit, right-click to watch");
    ImGui::EndGroup();
  }

  void draw_details(Workspace& work, const engine::Instance& instance) {
    const engine::ValuePath root{engine::ValuePath::Root::Instance, instance.id.value};
    tree_.table("variables", [&] {
      if (ValueTree::begin_group("Variables", true)) {
        tree_.rows(work, root, variable_search_);
        ValueTree::end_group();
      }
      if (ValueTree::begin_group("Built in", true)) {
        tree_.rows(work, root, engine::builtin_members(work.game, root.id), variable_search_);
        ValueTree::end_group();
      }
    });
  }

  std::string search_;
  std::string variable_search_;
  engine::InstanceId shown_;
  ValueTree tree_;
};

}  // namespace

std::unique_ptr<Panel> make_instances_panel() { return std::make_unique<InstancesPanel>(); }

}  // namespace windlass::tools
