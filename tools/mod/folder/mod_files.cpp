#include "tools/mod/folder/mod_files.h"

#include <algorithm>
#include <array>
#include <vector>

#include "formats/assets/kinds.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "formats/base/text.h"
#include "formats/text/code_pages.h"
#include "formats/text/po.h"
#include "vm/guest/guest_machine.h"

namespace windlass::tools {
namespace {

struct ModSection {
  std::string_view name;
  /// Each with a space after it. Empty for any.
  std::string_view endings;
  /// The words that may stand before an ending, each between a dot and a space.
  std::string_view roles;
};

const std::vector<ModSection>& mod_sections() {
  using enum formats::AssetKind;
  static const std::vector<ModSection> sections = [] {
    std::vector<ModSection> all{
        {"code", ".gml .asm .patch ", ".before .after .wrap .prepend .append .edits "},
        {kind_folder(Sprite), ".png .gif .json .atlas ", ".mask .skeleton "},
        {kind_folder(Background), ".png .gif .json "},
        {kind_folder(Font), ".ttf .otf .ttc .png .json .csv ", ".extend "},
        {kind_folder(Sound), ".wav .ogg .mp3 .json "},
        {kind_folder(Shader), ".vsh .fsh .json ", ".hlsl "},
        {"extensions", ".json "},
        {ui_layer_folder, ".json "},
        {"files"},
        {"", ".po .csv .json .ttf .otf .ttc "}};
    for (const formats::AssetKind kind : formats::table_kinds()) {
      if (std::ranges::find(all, kind_folder(kind), &ModSection::name) == all.end()) {
        all.push_back({kind_folder(kind), ".json "});
      }
    }
    return all;
  }();
  return sections;
}

const ModSection* find_section(std::string_view name) {
  const auto found = std::ranges::find(mod_sections(), name, &ModSection::name);
  return found == mod_sections().end() ? nullptr : &*found;
}

bool lists(std::string_view list, const std::string& ending) {
  return !ending.empty() && list.find(ending + ' ') != std::string_view::npos;
}

/// Removes the last ending and gives it in lower case.
std::string take_ending(std::string& name) {
  const std::size_t dot = std::min(name.rfind('.'), name.size());
  std::string ending = ascii_lower(name.substr(dot));
  name.resize(dot);
  return ending;
}

std::string why_unused_at_top(const ModFile& file) {
  const bool is_in_texts = file.name.find('/') != std::string::npos;
  const bool is_other_table = (file.ending == ".json" || file.ending == ".csv") && !is_in_texts &&
                              ascii_lower(file.stem) != "strings";
  if (lists(find_section("")->endings, file.ending) && !is_other_table) {
    return "";
  }
  if (file.ending == ".csv") {
    // Only its heading tells a translation from any other table.
    const std::string start = ascii_lower(read_text_file(file.path).substr(0, 1000));
    if (start.find("source") != std::string::npos &&
        start.find("translation") != std::string::npos) {
      return "";
    }
  }
  return is_in_texts ? "the files of texts/ end in .po .csv .json .ttf .otf"
                     : "it is in none of the folders of a mod, such as code/ or sprites/";
}

formats::DecodedText decode_mod_file(const ModFile& file) {
  const Blob content = file.read();
  std::string encoding = file.ending == ".po" ? formats::po_charset(as_text(content.bytes())) : "";
  encoding = encoding.empty() && file.mod != nullptr ? file.mod->encoding : encoding;
  try {
    return formats::decode_text_in(content.bytes(), encoding);
  } catch (const Error& error) {
    fail("{}: {}", file.path, error.what());
  }
}

}  // namespace

Blob ModFile::read() const { return content ? *content : read_file(path); }

std::string ModFile::read_text() const { return decode_mod_file(*this).text; }

bool is_mod_section(std::string_view name) {
  return name == "texts" || (!name.empty() && find_section(name) != nullptr);
}

bool is_put_aside(const std::string& subfolder) {
  if (subfolder.empty()) {
    return false;
  }
  constexpr std::array words{"old",      "backup",    "backups", "bak",    "orig",
                             "original", "originals", "vanilla", "unused", "disabled",
                             "off",      "archive",   "trash"};
  std::string spaced = ' ' + ascii_lower(subfolder) + ' ';
  std::ranges::replace_if(
      spaced, [](char c) { return c < 'a' || c > 'z'; }, ' ');
  return std::ranges::any_of(words, [&](const char* word) {
    return spaced.find(fmt::format(" {} ", word)) != std::string::npos;
  });
}

bool is_clutter(const std::string& relative) {
  const std::string name = ascii_lower(relative.substr(relative.rfind('/') + 1));
  const auto ends = [&](std::string_view ending) { return name.ends_with(ending); };
  return ends("~") || ends(".bak") || ends(".orig") || ends(".swp") || ends(".tmp") ||
         ends(".md") || ends(".mo") || ends(".pot") || name == "thumbs.db" ||
         name == "desktop.ini" || name.starts_with("readme") || name.starts_with("licen") ||
         relative.starts_with("__MACOSX/");
}

ModFile describe_mod_file(const ModFolder& mod, const std::string& path,
                          const std::string& relative) {
  ModFile file{&mod, path};
  const std::size_t first = relative.find('/');
  const std::size_t last = relative.rfind('/');
  std::string name = relative.substr(last + 1);
  file.name = relative.substr(first + 1);
  if (first != std::string::npos) {
    file.section = ascii_lower(relative.substr(0, first));
    file.subfolder =
        first == last ? "" : name_from_file(relative.substr(first + 1, last - first - 1));
  }
  if (file.section == "texts") {
    file.section.clear();
    file.name = relative;
  }
  file.ending = take_ending(name);
  std::string shorter = name;
  const std::string role = take_ending(shorter);
  if (const ModSection* section = find_section(file.section);
      section != nullptr && lists(section->roles, role)) {
    file.hook = role.substr(1);
    name = shorter;
  }
  // GMLoader's folders.
  for (const std::string_view place : {"append", "prepend"}) {
    if (file.section == "code" && !file.subfolder.empty() &&
        ascii_lower(file.name).starts_with(fmt::format("{}gml/", place))) {
      file.hook = place;
    }
  }
  // UndertaleModTool's name for the table of a font.
  constexpr std::string_view glyphs = "glyphs_";
  file.stem =
      name_from_file(file.section == "fonts" && file.ending == ".csv" && name.starts_with(glyphs)
                         ? name.substr(glyphs.size())
                         : name);
  return file;
}

std::string why_unused(const ModFile& file) {
  const ModSection* section = find_section(file.section);
  if (section == nullptr) {
    return fmt::format("a mod has no folder {}{}", file.section,
                       NearNames(file.section).among(mod_sections()).hint());
  }
  if (file.section.empty()) {
    return why_unused_at_top(file);
  }
  if (file.hook == "edits" || file.hook == "append" || file.hook == "prepend") {
    const std::string_view wanted = file.hook == "edits" ? ".json" : ".gml";
    return file.ending == wanted ? "" : fmt::format("it must end in .{}{}", file.hook, wanted);
  }
  const bool is_guest = file.section == "code" && vm::guest_for_file("x" + file.ending) != nullptr;
  return is_guest || section->endings.empty() || lists(section->endings, file.ending)
             ? ""
             : fmt::format("the files of {}/ end in {}", section->name, trim(section->endings));
}

std::string check_encoding(const ModFile& file) {
  using Doubt = formats::DecodedText::Doubt;
  if (file.section == "files" ||
      !lists(".gml .asm .patch .json .toml .po .csv .vsh .fsh ", file.ending)) {
    return "";
  }
  const formats::DecodedText decoded = decode_mod_file(file);
  constexpr std::string_view advice =
      R"(save it as UTF-8, or name its code page in mod.toml, as in encoding = "cp1251")";
  if (decoded.doubt == Doubt::OtherCodePage && file.section.empty() && file.ending != ".toml" &&
      (file.ending != ".json" || file.mod->format > 1)) {
    fail(
        "{}:{}: is in a code page other than Western European, and which one cannot be told. "
        "Please {}",
        file.path, decoded.line, advice);
  }
  if (decoded.doubt == Doubt::OtherCodePage) {
    return fmt::format(
        "{}:{}: is not UTF-8, and seems not to be Western European either. It was read "
        "as Windows-1252, so its letters will be garbled. Please {}",
        file.path, decoded.line, advice);
  }
  if (decoded.doubt == Doubt::StrayBytes) {
    return fmt::format("{}:{}: has a byte that is not UTF-8, which was read as Windows-1252",
                       file.path, decoded.line);
  }
  return decoded.doubt == Doubt::None ? ""
                                      : fmt::format(
                                            "{}: is not UTF-8 and was read as Windows-1252. If its "
                                            "letters come out wrong, {}",
                                            file.path, advice);
}

}  // namespace windlass::tools
