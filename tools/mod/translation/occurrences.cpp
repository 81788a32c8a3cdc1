#include "tools/mod/translation/occurrences.h"

#include <algorithm>
#include <initializer_list>
#include <map>
#include <unordered_map>
#include <utility>

#include "formats/assets/kinds.h"
#include "formats/base/error.h"

namespace windlass::tools {
namespace {

TextUse use_as_argument(std::string_view function, std::size_t position) {
  const auto begins = [&](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts,
                               [&](std::string_view start) { return function.starts_with(start); });
  };
  if (begins({"draw_text", "show_message", "show_question", "show_error", "get_string",
              "get_integer", "window_set_caption", "string_width", "string_height",
              "string_hash_to_newline", "action_draw_text", "action_message", "action_if_question",
              "action_draw_score", "action_draw_life", "layer_text_text"})) {
    return TextUse::Shown;
  }
  if (function == "ord" || begins({"show_debug_", "debug_event"})) {
    return TextUse::Hidden;
  }
  if (begins({"layer_", "instance_create_layer", "instance_activate_layer",
              "instance_deactivate_layer", "part_system_create_layer", "part_system_layer"}) &&
      position != 4 && function != "layer_text_create") {
    return TextUse::Layer;
  }
  if (function == "ini_open" || function == "sprite_add" || function == "font_add" ||
      begins({"file_text_open_read",
              "file_text_open_write",
              "file_text_open_append",
              "file_bin_open",
              "file_exists",
              "file_delete",
              "file_copy",
              "file_rename",
              "file_find_first",
              "directory_",
              "buffer_load",
              "buffer_save",
              "audio_create_stream",
              "load_csv",
              "screen_save",
              "surface_save",
              "sprite_save",
              "sprite_replace",
              "background_add",
              "game_save",
              "game_load",
              "ds_map_secure_",
              "url_open",
              "video_open"})) {
    return TextUse::File;
  }
  if ((begins({"ini_read_", "ini_write_", "ini_key_", "ini_section_"}) && position < 2) ||
      (begins({"ds_map_"}) && position == 1)) {
    return TextUse::Key;
  }
  if (begins({"asset_get_"})) {
    return TextUse::Asset;
  }
  const bool is_name =
      (begins({"variable_global_"}) ? position == 0
                                    : begins({"variable_", "struct_"}) && position == 1) ||
      begins({"shader_get_", "animcurve_get_", "fx_", "texturegroup_", "texture_prefetch",
              "texture_flush", "tag_get_", "asset_has_", "external_define", "extension_",
              "environment_get_", "skeleton_", "steam_"});
  return is_name ? TextUse::Name : TextUse::Unknown;
}

TextUse classify(const StringUse& use) {
  switch (use.role) {
    case StringUse::Role::Argument: return use_as_argument(use.function, use.position);
    case StringUse::Role::Compared: return TextUse::Compared;
    case StringUse::Role::Key: return TextUse::Key;
    case StringUse::Role::Other: break;
  }
  return TextUse::Unknown;
}

void add_captions(formats::GameData& game, std::vector<Occurrence>& found) {
  const auto add = [&](std::string context, std::string& caption) {
    if (!caption.empty()) {
      found.push_back({.context = std::move(context),
                       .text = caption,
                       .use = TextUse::Shown,
                       .caption = &caption});
    }
  };
  add("title", game.general.display_name);
  for (formats::Room& room : game.rooms) {
    add("room " + room.name, room.caption);
    for (formats::RoomLayer& layer : room.layers) {
      for (formats::LayerText& item : layer.texts) {
        add(fmt::format("room {} {} {}", room.name, layer.name, item.name), item.text);
      }
    }
  }
}

void add_strings_of(const formats::GameData& game, CodeId entry, const Decompiler* decompiler,
                    std::vector<Occurrence>& found) {
  std::vector<formats::Instruction> code;
  try {
    code = formats::decode_entry(game, entry);
  } catch (const Error&) {
    // One damaged entry must not keep the rest of a game from being translated.
    return;
  }
  const auto pushes_text = [&](const formats::Instruction& one) {
    return one.string.within(game.strings) && !game.strings[one.string.index()].empty();
  };
  std::unordered_map<std::int32_t, TextUse> uses;
  if (decompiler != nullptr && std::ranges::any_of(code, pushes_text)) {
    for (const StringUse& use : decompiler->string_uses(entry)) {
      uses[use.instruction] = classify(use);
    }
  }
  std::map<std::string_view, int> counts;
  for (std::int32_t i = 0; i < std::ssize(code); ++i) {
    if (pushes_text(code[i])) {
      const std::string& text = game.strings[code[i].string.index()];
      const int count = ++counts[text];
      found.push_back({game.code[entry.index()].name + (count > 1 ? fmt::format("#{}", count) : ""),
                       text, uses[i], entry, i, code[i].offset});
    }
  }
}

}  // namespace

std::vector<Occurrence> find_occurrences(formats::GameData& game, const Decompiler* decompiler) {
  std::vector<Occurrence> found;
  add_captions(game, found);
  for (std::size_t i = 0; i < game.code.size(); ++i) {
    if (!game.code[i].parent && !game.code[i].name.empty()) {
      add_strings_of(game, CodeId::at(i), decompiler, found);
    }
  }
  return found;
}

std::string_view describe_use(TextUse use) {
  switch (use) {
    case TextUse::Compared: return "a value that code compares";
    case TextUse::Key: return "a key";
    case TextUse::File: return "the name of a file";
    case TextUse::Layer: return "the name of a layer";
    case TextUse::Asset: return "the name of an asset";
    case TextUse::Name: return "the name of a variable or setting";
    default: return "";
  }
}

bool names_something(const formats::GameData& game, TextUse use, std::string_view text) {
  if (use == TextUse::Asset) {
    return std::ranges::any_of(formats::table_kinds(), [&](formats::AssetKind kind) {
      return formats::find_asset(game, kind, text).has_value();
    });
  }
  return use == TextUse::Layer && std::ranges::any_of(game.rooms, [&](const formats::Room& room) {
           return std::ranges::count(room.layers, text, &formats::RoomLayer::name) > 0;
         });
}

}  // namespace windlass::tools
