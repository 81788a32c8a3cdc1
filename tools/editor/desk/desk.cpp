#include "tools/editor/desk/desk.h"

#include <utility>

#include "engine/game.h"
#include "formats/base/error.h"
#include "formats/datawin/entry_names.h"
#include "tools/widgets/overlay_window.h"

namespace windlass::tools::editor {

Desk::Desk(Document& edited, OverlayWindow& shown_in) : document(edited), window(shown_in) {
  make_game();
}

Desk::~Desk() = default;

void Desk::make_game() {
  game_.reset();
  game_ = std::make_unique<engine::Game>(document.shared_game(), window, engine::GameOptions{});
  generation_ = document.generation();
}

std::optional<formats::Asset> Desk::asset() const {
  return subject_.type == Subject::Type::Asset
             ? formats::find_asset(document.game(), subject_.kind, subject_.name)
             : std::nullopt;
}

void Desk::show(Subject next) {
  later([this, next = std::move(next)] {
    if (next != subject_) {
      history_.push_back(std::exchange(subject_, next));
      document.refresh();
    }
  });
}

void Desk::show(formats::Asset asset) {
  const formats::GameData& data = document.game();
  if (asset.kind == formats::AssetKind::Script &&
      data.scripts[asset.index].code.within(data.code)) {
    show_entry(data.scripts[asset.index].code);
  } else {
    show(Subject{Subject::Type::Asset, std::string(formats::asset_name(data, asset)), asset.kind});
  }
}

void Desk::show(const CodePlace& place) {
  show(Subject{Subject::Type::Code, place.key});
  later([this, place] { place_to_reveal = place; });
}

void Desk::show_entry(CodeId entry) {
  const std::vector<formats::CodeEntry>& code = document.game().code;
  const formats::CodeEntry& own = code[entry.index()];
  CodeBase& texts = document.code();
  CodePlace place{texts.key_of_entry(own.parent ? code[own.parent.index()].name : own.name)};
  if (const auto function = texts.find_global(formats::without_script_prefix(own.name));
      own.parent && function && function->key == place.key) {
    place.offset = offset_in(texts.text(place.key), function->declaration.name);
  }
  show(place);
}

void Desk::go_back() {
  later([this] {
    if (!history_.empty()) {
      subject_ = std::move(history_.back());
      history_.pop_back();
      document.refresh();
    }
  });
}

void Desk::find_uses(const std::string& name) {
  later([this, name] {
    results = document.code().uses(name);
    results_title = "Uses of " + name;
    has_new_results = true;
  });
}

void Desk::catch_up(const std::function<void()>& before_new_game) {
  // An action may add others.
  while (!pending_.empty()) {
    for (const std::function<void()>& action : std::exchange(pending_, {})) {
      try {
        action();
      } catch (const Error& error) {
        tell(error.what(), true);
      }
    }
  }
  if (generation_ != document.generation()) {
    before_new_game();
    make_game();
  }
}

void Desk::tell(std::string message, bool is_failure) {
  status = std::move(message);
  status_is_failure = is_failure;
}

}  // namespace windlass::tools::editor
