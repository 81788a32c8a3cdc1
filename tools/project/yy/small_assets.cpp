// The kinds of asset whose file holds little more than their record.
#include <algorithm>
#include <array>
#include <unordered_set>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/datawin/entry_names.h"
#include "tools/project/yy/reader.h"

namespace windlass::tools::project {
namespace {

/// The IDE gives a sound's file the sound's name, with an ending or none.
std::string file_of_sound(const YyReader& reader, const Resource& resource) {
  const std::string stated = resource.root()["soundFile"].text();
  std::string first = resource.beside(stated.empty() ? resource.name : stated);
  if (!reader.project.find_file(first).empty()) {
    return first;
  }
  for (const char* ending : {"", ".wav", ".ogg", ".mp3"}) {
    if (std::string file = resource.beside(resource.name + ending);
        !reader.project.find_file(file).empty()) {
      return file;
    }
  }
  return first;
}

/// `resource.folder/<its file's stem><ending>`, or else the same with the asset's name.
std::string source_file_of(const YyReader& reader, const Resource& resource, const char* ending) {
  std::string named = resource.beside(resource.name + ending);
  std::string like_file = resource.file.substr(0, resource.file.rfind('.')) + ending;
  return named == like_file || !reader.project.find_file(named).empty() ? named : like_file;
}

}  // namespace

void read_included_files(YyReader& reader) {
  constexpr std::string_view top = "datafiles";
  std::vector<Node> listed;
  for (const Node file : reader.root["IncludedFiles"]) {
    listed.push_back(file);
  }
  for (const Resource& resource : reader.included_files) {
    listed.push_back(resource.root());
  }
  const auto path_of = [&](Node file) {
    std::string path = fmt::format("{}/{}", file["filePath"].text(top), file["name"].text());
    std::replace(path.begin(), path.end(), '\\', '/');
    return path;
  };
  std::unordered_set<std::string> settled;
  for (const Node file : listed) {
    if (!is_for_windows(file["CopyToMask"])) {
      settled.insert(ascii_lower(path_of(file)));
    }
  }
  const auto add = [&](const std::string& path) {
    const std::size_t start = path.find_first_not_of('/', path.starts_with(top) ? top.size() : 0);
    if (settled.insert(ascii_lower(path)).second) {
      reader.project.included_files.push_back({path, path.substr(std::min(start, path.size()))});
    }
  };
  // From 2.3 the IDE adds whatever it finds in the folder.
  const std::string folder = join_path(reader.project.folder, top);
  if (!reader.uses_guids() && is_folder(folder) && is_inside(folder, reader.project.folder)) {
    for (const std::string& name : list_files(folder)) {
      add(join_path(top, name));
    }
  }
  for (const Node file : listed) {
    add(path_of(file));
  }
}

void read_sounds(YyReader& reader) {
  for (const Resource& resource : reader.assets[AssetKind::Sound]) {
    const Node yy = resource.root();
    formats::Sound sound{resource.name};
    sound.volume = yy["volume"].real(1);
    sound.pitch = 0;
    const auto group =
        reader.audio_groups.find(yy.any({"audioGroupId", "audioGroupGuid"}).reference());
    sound.group = AudioGroupId::at(group != reader.audio_groups.end() ? group->second : 0);
    reader.game.sounds.push_back(std::move(sound));
    const int storage = std::clamp(yy.any({"compression", "kind"}).integer(), 0, 3);
    reader.project.sounds.push_back({file_of_sound(reader, resource),
                                     static_cast<SoundSource::Storage>(storage),
                                     yy["duration"].real(), yy["exportDir"].text()});
  }
}

void read_shaders(YyReader& reader) {
  using Language = formats::Shader::Language;
  for (const Resource& resource : reader.assets[AssetKind::Shader]) {
    constexpr std::array languages{Language::GlslEs, Language::Glsl, Language::Hlsl11,
                                   Language::Hlsl11, Language::Pssl};
    const int type = std::clamp(resource.root()["type"].integer(1), 1, 5);
    reader.game.shaders.push_back({resource.name, languages[type - 1]});
    std::string vertex = reader.project.read_text(source_file_of(reader, resource, ".vsh"));
    reader.project.shaders.push_back(
        {std::move(vertex), reader.project.read_text(source_file_of(reader, resource, ".fsh"))});
  }
}

void read_paths(YyReader& reader) {
  for (const Resource& resource : reader.assets[AssetKind::Path]) {
    const Node yy = resource.root();
    formats::Path path{resource.name, yy["kind"].flag(), yy["closed"].flag(),
                       yy["precision"].integer(4)};
    for (const Node point : yy["points"]) {
      path.points.push_back({point["x"].real(), point["y"].real(), point["speed"].real(100)});
    }
    reader.game.paths.push_back(std::move(path));
  }
}

// The IDE saves a drag-and-drop script or event as GML, with the actions in comments.
void read_scripts(YyReader& reader) {
  const bool is_global = reader.game.version.is_modern_gml();
  for (const Resource& resource : reader.assets[AssetKind::Script]) {
    const std::string file = source_file_of(reader, resource, ".gml");
    std::string text = reader.text_of(file).value_or("");
    if (is_global && reader.uses_guids()) {
      // As the IDE converts it, but with each line left in its place.
      text = fmt::format("function {}() {{ {}\n}}", resource.name, text);
    }
    const CodeId code =
        reader.project.add_code(is_global ? formats::global_script_entry_name(resource.name)
                                          : formats::script_entry_name(resource.name),
                                file, std::move(text));
    reader.game.scripts.push_back({resource.name, code});
    if (is_global) {
      reader.game.global_scripts.push_back(code);
    }
  }
}

void read_timelines(YyReader& reader) {
  for (const Resource& resource : reader.assets[AssetKind::Timeline]) {
    formats::Timeline timeline{resource.name};
    for (const Node moment : resource.root()["momentList"]) {
      const std::int32_t step = moment["moment"].integer();
      const std::string file = resource.beside(fmt::format("moment_{}.gml", step));
      timeline.moments.push_back(
          {step, reader.project.add_code(formats::timeline_entry_name(resource.name, step), file,
                                         reader.text_of(file).value_or(""))});
    }
    std::ranges::stable_sort(timeline.moments, {}, &formats::Timeline::Moment::step);
    reader.game.timelines.push_back(std::move(timeline));
  }
}

formats::AnimationCurve read_curve(Node curve) {
  using formats::CurveChannel;
  const int function = std::clamp(curve["function"].integer(), 0, 2);
  formats::AnimationCurve read{curve["name"].text(), static_cast<std::uint32_t>(function)};
  for (const Node row : curve["channels"]) {
    CurveChannel channel{row["name"].text(), static_cast<CurveChannel::Type>(function)};
    for (const Node point : row["points"]) {
      channel.points.push_back({point["x"].real(), point["y"].real(), point["th0"].real(),
                                point["tv0"].real(), point["th1"].real(), point["tv1"].real()});
    }
    read.channels.push_back(std::move(channel));
  }
  return read;
}

void read_curves(YyReader& reader) {
  for (const Resource& resource : reader.assets[AssetKind::AnimationCurve]) {
    reader.game.curves.push_back(read_curve(resource.root()));
    reader.game.curves.back().name = resource.name;
  }
}

void read_tags(YyReader& reader) {
  constexpr std::int32_t first_script_number = 100000;
  formats::GameData& game = reader.game;
  for (const auto& [kind, resources] : reader.assets) {
    for (std::size_t i = 0; i < resources.size(); ++i) {
      const auto index = static_cast<std::int32_t>(i);
      const auto number = formats::encode_reference(
          {kind, kind == AssetKind::Script ? first_script_number + index : index}, game.version);
      formats::AssetTags row{number.value_or(0)};
      for (const Node tag : resources[i].root()["tags"]) {
        row.tags.push_back(tag.text());
        if (std::find(game.tags.begin(), game.tags.end(), row.tags.back()) == game.tags.end()) {
          game.tags.push_back(row.tags.back());
        }
      }
      if (number && !row.tags.empty() && !asset_name(game, {kind, index}).empty()) {
        game.asset_tags.push_back(std::move(row));
      }
    }
  }
}

}  // namespace windlass::tools::project
