#include <algorithm>
#include <array>
#include <cmath>

#include "engine/assets/sprites.h"
#include "engine/audio/audio.h"
#include "engine/draw/pages.h"
#include "engine/draw/surfaces.h"
#include "engine/gpu/renderer.h"
#include "engine/world/world.h"
#include "formats/assets/kinds.h"
#include "formats/datawin/game_data.h"
#include "tools/overlay/panels/panels.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

struct AssetRow {
  std::int32_t index = 0;
  std::string name;
};

template <formats::AssetKind kind>
std::vector<AssetRow> named_rows(engine::Game& game) {
  std::vector<AssetRow> rows;
  const auto count = static_cast<std::int32_t>(formats::asset_count(game.data(), kind));
  for (std::int32_t i = 0; i < count; ++i) {
    if (const std::string_view name = formats::asset_name(game.data(), {kind, i}); !name.empty()) {
      rows.push_back({i, std::string(name)});
    }
  }
  return rows;
}

std::vector<AssetRow> sprite_rows(engine::Game& game) {
  const auto& sprites = game.topic<engine::Sprites>();
  std::vector<AssetRow> rows;
  for (std::size_t i = 0; i < sprites.size(); ++i) {
    if (const formats::Sprite* sprite = sprites.find(SpriteId::at(i))) {
      rows.push_back({static_cast<std::int32_t>(i), sprite->name});
    }
  }
  return rows;
}

std::vector<AssetRow> page_rows(engine::Game& game) {
  std::vector<AssetRow> rows;
  for (std::size_t i = 0; i < game.data().textures.size(); ++i) {
    rows.push_back({static_cast<std::int32_t>(i), fmt::format("page {}", i)});
  }
  return rows;
}

std::vector<AssetRow> surface_rows(engine::Game& game) {
  std::vector<AssetRow> rows;
  for (const auto& [id, surface] : game.topic<engine::Surfaces>().all()) {
    rows.push_back(
        {id.value, id.value == 0 ? "application_surface" : fmt::format("surface {}", id.value)});
  }
  return rows;
}

void show_sprite(Workspace& work, std::int32_t index) {
  const formats::Sprite& sprite = *work.game.topic<engine::Sprites>().find(SpriteId(index));
  label(fmt::format("{} × {}, origin {}, {}, frames: {}", sprite.width, sprite.height,
                    sprite.origin_x, sprite.origin_y, sprite.frames.size()),
        theme::dim);
  const float width = ImGui::GetContentRegionAvail().x;
  sprite_picture(work.game, SpriteId(index), ImGui::GetTime() * 8, {width, em(16)});
  const float side = em(4.5F);
  const auto columns = std::max<std::size_t>(1, std::size_t(width / (side + em(0.4F))));
  for (std::size_t frame = 0; frame < sprite.frames.size(); ++frame) {
    if (frame % columns != 0) {
      ImGui::SameLine();
    }
    sprite_picture(work.game, SpriteId(index), double(frame), {side, side});
    tooltip(fmt::format("Frame {}", frame));
  }
}

void show_texture(engine::GpuTexture* texture) {
  if (texture == nullptr) {
    label("It cannot be read.", theme::failure);
    return;
  }
  label(fmt::format("{} × {}", texture->width, texture->height), theme::dim);
  texture_picture(*texture, ImGui::GetContentRegionAvail());
}

void show_page(Workspace& work, std::int32_t index) {
  show_texture(work.game.topic<engine::Pages>().texture(TextureId(index)));
}

void show_surface(Workspace& work, std::int32_t index) {
  show_texture(work.game.topic<engine::Surfaces>().texture(engine::SurfaceId(index)));
}

void show_sound(Workspace& work, std::int32_t index) {
  const formats::Sound& sound = work.game.data().sounds[index];
  const auto is_this = [index](const engine::Voice& voice) { return voice.sound == index; };
  const auto playing = std::ranges::count_if(work.game.topic<engine::Audio>().voices, is_this);
  label(
      fmt::format("{}, volume {:.2g}, audio group {}", sound.file, sound.volume, sound.group.value),
      theme::dim);
  if (button("Play", "In the game, so it is heard while the game runs")) {
    work.later([&work, index] { work.game.topic<engine::Audio>().play(index, 0, false); });
  }
  ImGui::SameLine();
  if (button("Stop", "", playing > 0)) {
    work.later([&work, is_this] { work.game.topic<engine::Audio>().stop_if(is_this); });
  }
  ImGui::SameLine();
  label(playing > 0 ? fmt::format("playing: {}", playing) : "", theme::good);
}

void show_room(Workspace& work, std::int32_t index) {
  const formats::Room& room = work.game.data().rooms[index];
  label(fmt::format("{} × {}, instances: {}{}", room.width, room.height, room.instances.size(),
                    room.persistent ? ", persistent" : ""),
        theme::dim);
  if (button("Go to room", "As room_goto does")) {
    work.between_frames([&work, index] {
      work.game.go_to_room(RoomId(index));
      work.picture_is_stale = true;
    });
  }
  if (work.game.world().room.id == RoomId(index)) {
    ImGui::SameLine();
    label("The game is here", theme::good);
  }
}

void show_tracks(const std::vector<formats::Track>& tracks) {
  for (const formats::Track& track : tracks) {
    label(track.name);
    ImGui::SameLine();
    label(fmt::format("keyframes: {}", track.keyframes.size()), theme::dim);
    ImGui::Indent();
    show_tracks(track.tracks);
    ImGui::Unindent();
  }
}

void show_sequence(Workspace& work, std::int32_t index) {
  const formats::Sequence& sequence = work.game.data().sequences[index];
  label(fmt::format("frames: {}, speed {:g}, moments: {}, messages: {}", sequence.length,
                    sequence.speed, sequence.moments.size(), sequence.messages.size()),
        theme::dim);
  show_tracks(sequence.tracks);
}

struct AssetShelf {
  const char* title;
  std::vector<AssetRow> (*rows)(engine::Game& game);
  void (*show)(Workspace& work, std::int32_t index);
};

constexpr std::array<AssetShelf, 6> asset_shelves{{
    {"Sprites", sprite_rows, show_sprite},
    {"Texture pages", page_rows, show_page},
    {"Surfaces", surface_rows, show_surface},
    {"Sounds", named_rows<formats::AssetKind::Sound>, show_sound},
    {"Rooms", named_rows<formats::AssetKind::Room>, show_room},
    {"Sequences", named_rows<formats::AssetKind::Sequence>, show_sequence},
}};

class AssetsPanel : public Panel {
 public:
  const char* title() const override { return "Assets"; }

  void draw(Workspace& work) override {
    for (std::size_t i = 0; i < asset_shelves.size(); ++i) {
      if (bool is_chosen = i == shelf_; toggle_button(asset_shelves[i].title, is_chosen, "")) {
        shelf_ = i;
      }
      ImGui::SameLine();
    }
    search_box(search_, "Find by name");
    std::vector<AssetRow> rows = asset_shelves[shelf_].rows(work.game);
    std::erase_if(rows, [&](const AssetRow& row) { return !matches_search(row.name, search_); });
    if (rows.empty()) {
      label("There are none.", theme::dim);
      return;
    }
    const auto found = std::ranges::find(rows, chosen_[shelf_], &AssetRow::index);
    const AssetRow& chosen = found != rows.end() ? *found : rows.front();
    region("list", {std::round(ImGui::GetContentRegionAvail().x * 0.36F), 0}, [&] {
      visible_rows(rows.size(), [&](std::size_t row) {
        if (ImGui::Selectable(rows[row].name.c_str(), &rows[row] == &chosen)) {
          chosen_[shelf_] = rows[row].index;
        }
      });
    });
    ImGui::SameLine();
    region("asset", {0, 0}, [&] {
      label(chosen.name);
      ImGui::SameLine();
      label(fmt::format("index {}", chosen.index), theme::dim);
      asset_shelves[shelf_].show(work, chosen.index);
    });
  }

 private:
  std::size_t shelf_ = 0;
  std::array<std::int32_t, asset_shelves.size()> chosen_{};
  std::string search_;
};

}  // namespace

std::unique_ptr<Panel> make_assets_panel() { return std::make_unique<AssetsPanel>(); }

}  // namespace windlass::tools
