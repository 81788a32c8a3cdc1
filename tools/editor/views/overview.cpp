#include "formats/base/names.h"
#include "tools/analysis/mod_sources.h"
#include "tools/editor/views/views.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools::editor {
namespace {

class Overview final : public View {
 public:
  void draw(Desk& desk) override {
    const formats::GameData& game = desk.document.game();
    heading(game.general.display_name.empty() ? game.general.name : game.general.display_name);
    wrapped_label(game.path);
    if (!game.has_bytecode) {
      wrapped_label(
          "This game was compiled to native code. Its assets can be changed, but it has no code to "
          "show, and Windlass cannot play it.",
          theme::warning);
    }
    wrapped_label(
        "Choose an asset on the left. The game's file is never changed: what you edit is saved as "
        "a "
        "mod folder. A picture, sound or font that you drop on this page is added to the game.",
        theme::text);
    ImGui::Spacing();
    heading("The mod: " + desk.document.files().folder());
    if (!desk.document.problem().empty()) {
      const MonospacedText monospaced;
      wrapped_label(desk.document.problem(), theme::failure);
    }
    region("files", {0, 0}, [&] {
      for (const std::string& warning : desk.document.warnings()) {
        wrapped_label(warning, theme::warning);
      }
      draw_files(desk);
    });
  }

 private:
  static void draw_files(Desk& desk) {
    std::vector<const std::string*> paths;
    for (const auto& [path, content] : desk.document.files().all()) {
      paths.push_back(&path);
    }
    if (paths.empty()) {
      label("It has no files yet.", theme::dim);
    }
    visible_rows(paths.size(), [&](std::size_t row) {
      if (ImGui::Selectable(paths[row]->c_str())) {
        open_file(desk, *paths[row]);
      }
    });
  }

  static void open_file(Desk& desk, const std::string& path) {
    const std::size_t slash = path.find('/');
    const std::string rest = path.substr(slash + 1);
    if (const std::optional<ModCodeFile> file = mod_code_file(path)) {
      desk.show(CodePlace{file->stem});
    } else if (const auto kind = formats::find_kind(path.substr(0, slash))) {
      const std::string name = name_from_file(rest.substr(0, rest.find_first_of("./")));
      if (const auto asset = formats::find_asset(desk.document.game(), *kind, name)) {
        desk.show(*asset);
      }
    }
  }
};

}  // namespace

std::unique_ptr<View> make_overview() { return std::make_unique<Overview>(); }

}  // namespace windlass::tools::editor
