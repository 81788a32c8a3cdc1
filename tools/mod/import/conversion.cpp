#include "tools/mod/import/conversion.h"

#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "formats/text/json_numbers.h"
#include "tools/mod/json/parse.h"

namespace windlass::tools::foreign {
namespace {

Json converted(const Json& value, char sign) {
  if (sign == '#' || sign == '%') {
    const auto colour = static_cast<std::uint32_t>(formats::whole_number<std::int64_t>(value));
    return fmt::format("#{:02X}{:02X}{:02X}{:02X}", colour & 0xFF, colour >> 8 & 0xFF,
                       colour >> 16 & 0xFF, sign == '#' ? colour >> 24 : 0xFF);
  }
  if (sign == '/') {
    return our_choice(value, {"per_second", "per_step"}, {"FramesPerSecond", "FramesPerGameFrame"});
  }
  return sign == '!' ? Json(!value.get<bool>()) : value;
}

}  // namespace

Json with_our_keys(const Json& theirs, std::string_view keys) {
  Json ours = Json::object();
  while (!keys.empty()) {
    const std::string_view pair = keys.substr(0, keys.find(' '));
    keys.remove_prefix(std::min(pair.size() + 1, keys.size()));
    const std::size_t end = std::min(pair.find_first_of("#%/!="), pair.size());
    const std::size_t equals = pair.find('=');
    const std::string our_key(pair.substr(0, end));
    const std::string their_key =
        equals == std::string_view::npos ? our_key : std::string(pair.substr(equals + 1));
    if (theirs.contains(their_key)) {
      ours[our_key] = converted(theirs[their_key], end < pair.size() ? pair[end] : '=');
    }
  }
  return ours;
}

Json list_with_our_keys(const Json& theirs, const char* key, std::string_view keys) {
  Json list = Json::array();
  for (const Json& item : list_of(theirs, key)) {
    list.push_back(with_our_keys(item, keys));
  }
  return list;
}

Json our_choice(const Json& value, std::initializer_list<std::string_view> ours,
                std::initializer_list<std::string_view> theirs) {
  const std::size_t index =
      value.is_string() ? std::ranges::find(theirs, value.get<std::string>()) - theirs.begin()
                        : formats::whole_number<std::int64_t>(value);
  return index < ours.size() && (!value.is_string() || index < theirs.size())
             ? Json(ours.begin()[index])
             : value;
}

Json list_of(const Json& object, const char* key) {
  return object.contains(key) && object[key].is_array() ? object[key] : Json::array();
}

std::string text_of(const Json& object, const char* key) {
  return object.contains(key) && object[key].is_string() ? object[key].get<std::string>() : "";
}

std::string place_for(std::string_view section, std::string_view name, std::string_view suffix) {
  return fmt::format("{}/{}{}", section, FileNamer().file_for(name), suffix);
}

std::string stem_of(std::string_view file) {
  const std::string_view name = file.substr(file.rfind('/') + 1);
  return std::string(name.substr(0, name.rfind('.')));
}

bool Converter::has(const std::string& file) const {
  return std::ranges::binary_search(files_, file);
}

std::string Converter::path_of(const std::string& file) const { return join_path(root_, file); }

Json Converter::read_json(const std::string& file) const {
  return parse_json_object(read_text_file(path_of(file)), path_of(file));
}

void Converter::link(const std::string& file, const std::string& relative) {
  if (!has(file)) {
    fail("{}: is missing", path_of(file));
  }
  result.files.push_back({relative, path_of(file)});
}

void Converter::write(const std::string& origin, const std::string& relative, const Json& content) {
  const std::string path = join_path(scratch_, fmt::format("{}.json", result.files.size()));
  write_file(path, as_bytes(content.dump(-1, ' ', false, Json::error_handler_t::replace)));
  result.files.push_back({relative, path, path_of(origin)});
}

void Converter::warn(const std::string& file, std::string_view what) {
  result.warnings.push_back(fmt::format("{}: {}", path_of(file), what));
}

void Converter::link_shader(const std::string& folder, const std::string& name,
                            std::string_view language) {
  const std::string own =
      language == "GLSL" ? "GLSL" : (language.starts_with("HLSL") ? "HLSL9" : "GLSL_ES");
  for (const auto& [stage, ending] : {std::pair("Vertex", ".vsh"), std::pair("Fragment", ".fsh")}) {
    if (const std::string file = fmt::format("{}{}_{}.txt", folder, own, stage); has(file)) {
      link(file, place_for("shaders", name, ending));
    }
    if (const std::string file = fmt::format("{}HLSL9_{}.txt", folder, stage);
        own != "HLSL9" && has(file)) {
      link(file, place_for("shaders", name, fmt::format(".hlsl{}", ending)));
    }
  }
}

}  // namespace windlass::tools::foreign
