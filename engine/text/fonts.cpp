#include "engine/text/fonts.h"

#include "engine/assets/media_transfer.h"
#include "formats/datawin/game_data.h"
#include "vm/core/host.h"

namespace windlass::engine {

Fonts::Fonts(vm::Host& host) : AssetTopic(host, &formats::GameData::fonts), host_(host) {}

void Fonts::data_changed(const formats::GameData& before, const formats::GameData& now) {
  AssetTopic::data_changed(before, now);
  unload_all();
}

const Fonts::Source* Fonts::source(FontId id) const {
  const auto found = sources_.find(id);
  return found != sources_.end() ? &found->second : nullptr;
}

std::unique_ptr<Typeface> Fonts::load(FontId id) {
  const Source* added = source(id);
  if (const auto* sprite_font = std::get_if<SpriteFont>(added)) {
    return make_sprite_typeface(host_, *sprite_font);
  }
  if (const auto* file = std::get_if<TrueTypeFont>(added)) {
    if (std::unique_ptr<Typeface> made = make_true_typeface(*file, id)) {
      return made;
    }
  } else if (id) {
    return make_page_typeface(*find(id), host_.behaviour.modern_values);
  }
  return make_default_typeface(host_.behaviour.studio2_drawing, id);
}

Typeface& Fonts::typeface(FontId id) {
  const FontId known = find(id) != nullptr ? id : FontId();
  std::unique_ptr<Typeface>& loaded = typefaces_[known];
  if (!loaded) {
    loaded = load(known);
  }
  return *loaded;
}

void Fonts::set_source(FontId id, Source source) {
  sources_[id] = std::move(source);
  typefaces_.erase(id);
}

void Fonts::erase(FontId id) {
  remove(id);
  sources_.erase(id);
  effects.erase(id);
  typefaces_.erase(id);
}

void Fonts::transfer(vm::Archive& archive) {
  transfer_changes(archive);
  archive(sources_, smooth_added);
  if (archive.version() >= 2) {
    archive(effects);
  } else {
    effects.clear();
  }
  if (archive.loading()) {
    unload_all();
  }
}

}  // namespace windlass::engine
