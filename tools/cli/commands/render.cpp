#include <memory>

#include "engine/frame/builtins.h"
#include "engine/game.h"
#include "engine/platform/headless_platform.h"
#include "engine/scene/room_picture.h"
#include "formats/assets/kinds.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "tools/cli/game_argument.h"
#include "tools/mod/apply.h"

namespace windlass::tools {
namespace {

class RenderCommand final : public Command {
 public:
  std::string summary() const override { return "Write a whole room as a picture"; }

  std::vector<Option> options() override {
    return {game_option(game_),
            {"ROOM", &room_, "The room's name", "", true},
            {"-o,--output", &output_, "The PNG file", "FILE", true},
            {"--mod", &mods_, "Apply a mod first", "DIR"},
            {"--invisible", &invisible_, "Also draw hidden layers and invisible objects"}};
  }

  ExitStatus run() override {
    const auto data = std::make_shared<formats::GameData>(open_game_argument(game_));
    print_warnings(apply_mods(*data, mods_, engine::all_builtins()).warnings);
    const auto found = formats::find_asset(*data, formats::AssetKind::Room, room_);
    if (!found) {
      fail("{}: has no room {}{}", game_, room_, NearNames(room_).among(data->rooms).hint());
    }
    const formats::Room& room = data->rooms[found->index];
    engine::HeadlessPlatform platform(engine::HeadlessPlatform::Pixels::Required);
    engine::Game game(data, platform, {});
    engine::RoomPicture picture(game);
    picture.shows_invisible = invisible_;
    for (const formats::RoomLayer& layer : room.layers) {
      if (!layer.visible && !invisible_) {
        picture.hidden.insert(layer.name);
      }
    }
    picture.load(RoomId(found->index), room);
    write_file(output_, formats::encode_png(picture.whole(room)));
    return ExitStatus::Success;
  }

 private:
  std::string game_, room_, output_;
  std::vector<std::string> mods_;
  bool invisible_ = false;
};

}  // namespace

std::unique_ptr<Command> make_render_command() { return std::make_unique<RenderCommand>(); }

}  // namespace windlass::tools
