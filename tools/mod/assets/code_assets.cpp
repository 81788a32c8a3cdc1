#include <algorithm>
#include <charconv>
#include <map>

#include "formats/base/error.h"
#include "formats/datawin/entry_names.h"
#include "tools/mod/assets/asset_handler.h"

namespace windlass::tools {
namespace {

using formats::AssetKind;
using formats::Timeline;

/// From steps to entries. Null removes a moment.
void moment_fields(EditContext& context, Fields& fields, std::vector<Timeline::Moment>& moments) {
  if (!fields.reading()) {
    for (Timeline::Moment& moment : moments) {
      context.code_field(fields, std::to_string(moment.step), moment.code);
    }
    return;
  }
  for (const std::string& key : fields.keys()) {
    Timeline::Moment wanted;
    if (key.empty() || std::from_chars(key.data(), key.data() + key.size(), wanted.step).ptr !=
                           key.data() + key.size()) {
      fields.refuse(key, "is not the number of a step");
    }
    context.code_field(fields, key, wanted.code);
    std::erase_if(moments,
                  [&](const Timeline::Moment& moment) { return moment.step == wanted.step; });
    if (wanted.code) {
      moments.insert(std::ranges::upper_bound(moments, wanted.step, {}, &Timeline::Moment::step),
                     wanted);
    }
  }
}

void timeline_fields(EditContext& context, std::size_t index, Fields& fields) {
  fields.group("moments", [&](Fields& inner) {
    moment_fields(context, inner, context.game.timelines[index].moments);
  });
}

void extension_function_fields(Fields& fields, formats::ExtensionFunction& function) {
  fields("name", function.name);
  fields("external_name", function.external_name);
  fields("returns_string", function.returns_string);
  fields("id", function.id);
  fields("convention", function.convention);
  std::vector<std::string> arguments;
  arguments.reserve(function.argument_types.size());
  for (const std::uint32_t type : function.argument_types) {
    arguments.emplace_back(type == 1 ? "string" : "real");
  }
  if (fields.texts("arguments", arguments)) {
    for (const std::string& type : arguments) {
      if (type != "string" && type != "real") {
        fields.refuse("arguments", R"(each is "string" or "real")");
      }
      function.argument_types.push_back(type == "string" ? 1 : 2);
    }
    function.argument_count = static_cast<std::uint32_t>(arguments.size());
  }
}

/// Gives new functions what their JSON may leave out.
void complete_extension(formats::GameData& game, formats::Extension& extension) {
  constexpr std::uint32_t cdecl_convention = 12;
  std::map<std::uint32_t, int> uses{{0, 1}};
  for (const formats::Extension& any : game.extensions) {
    for (const formats::ExtensionFile& file : any.files) {
      for (const formats::ExtensionFunction& function : file.functions) {
        ++uses[function.id];
      }
    }
  }
  std::uint32_t last_id = uses.rbegin()->first;
  for (formats::ExtensionFile& file : extension.files) {
    for (formats::ExtensionFunction& function : file.functions) {
      function.id = uses[function.id] > 1 ? ++last_id : function.id;
      function.external_name =
          function.external_name.empty() ? function.name : function.external_name;
      if (function.convention == 0) {
        function.convention = file.kind == formats::ExtensionFile::Kind::Native
                                  ? cdecl_convention
                                  : static_cast<std::uint32_t>(file.kind);
      }
    }
  }
}

void extension_fields(EditContext& context, std::size_t index, Fields& fields) {
  formats::Extension& extension = context.game.extensions[index];
  fields("version", extension.version);
  fields("class_name", extension.class_name);
  const auto file_fields = [](Fields& inner, formats::ExtensionFile& file) {
    inner("name", file.name);
    inner.choice("kind", file.kind,
                 {"unknown", "native", "gml", "action_library", "generic", "javascript"});
    inner("init", file.init_function);
    inner("cleanup", file.cleanup_function);
    inner.list("functions", file.functions, extension_function_fields);
  };
  if (fields.list("files", extension.files, file_fields)) {
    complete_extension(context.game, extension);
  }
  fields.list("options", extension.options, [](Fields& inner, formats::NamedText& option) {
    inner("name", option.name);
    inner("text", option.value);
  });
  if (fields.reading()) {
    constexpr std::uint32_t string_option = 2;
    extension.option_kinds.resize(extension.options.size(), string_option);
  }
}

std::vector<std::string> extension_names(const formats::GameData& game) {
  std::vector<std::string> names;
  names.reserve(game.extensions.size());
  for (const formats::Extension& extension : game.extensions) {
    names.push_back(extension.name);
  }
  return names;
}

/// As code calls them. From 2.3 the row of a function, which has a prefix, hides that of a script
/// of the same name.
std::vector<std::string> script_names(const formats::GameData& game) {
  std::vector<std::string> names;
  formats::NameIndex index;
  names.reserve(game.scripts.size());
  for (const formats::Script& script : game.scripts) {
    const bool is_hidden = index.find(game.scripts, formats::script_entry_name(script.name)) >= 0;
    names.emplace_back(is_hidden ? "" : formats::without_script_prefix(script.name));
  }
  return names;
}

[[noreturn]] void refuse_new_script(formats::GameData& /*game*/, const std::string& name) {
  fail("scripts/{0}.json: the game has no script {0}. A new one is the file code/{1}.gml", name,
       formats::script_entry_name(name));
}

}  // namespace

AssetHandler timeline_handler() {
  return {
      kind_folder(AssetKind::Timeline), names_of<AssetKind::Timeline>,
      [](formats::GameData& game, const std::string& name) { game.timelines.push_back({name}); },
      timeline_fields};
}

AssetHandler extension_handler() {
  return {
      "extensions", extension_names,
      [](formats::GameData& game, const std::string& name) { game.extensions.push_back({name}); },
      extension_fields};
}

AssetHandler script_handler() {
  return {kind_folder(AssetKind::Script), script_names, refuse_new_script, no_fields};
}

}  // namespace windlass::tools
