#include "tools/widgets/system_font.h"

#include <algorithm>
#include <array>
#include <set>
#include <string>
#include <vector>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/os.h"
#include "formats/base/text.h"

namespace windlass::tools {
namespace {

/// The beginnings of the names of fonts with these scripts, the widest first.
constexpr auto wide_font_names = std::to_array<std::string_view>(
    {"notosanscjk-regular", "notosanscjk", "sourcehansans", "wqy-microhei", "wqy-zenhei",
     "droidsansfallback", "msyh.", "yugothr.", "msgothic", "malgun.", "ipaexg", "ipag",
     "takaogothic", "vl-gothic", "unifont."});

std::vector<Blob> read_wide_fonts() {
  // A second and a third fill the gaps of one that is made for a single language.
  constexpr std::size_t most_fonts = 3;
  std::vector<std::string> paths;
  for (const std::string& folder : os::font_folders()) {
    for (const std::string& file : is_folder(folder) ? list_files(folder) : decltype(paths)()) {
      paths.push_back(join_path(folder, file));
    }
  }
  std::vector<Blob> fonts;
  for (const std::string_view name : wide_font_names) {
    const auto found = std::ranges::find_if(paths, [&](const std::string& path) {
      const std::string lower = ascii_lower(file_name(path));
      return lower.starts_with(name) &&
             (lower.ends_with(".ttf") || lower.ends_with(".ttc") || lower.ends_with(".otf"));
    });
    if (found != paths.end() && fonts.size() < most_fonts) {
      fonts.push_back(read_file(*found));
      paths.erase(found);
    }
  }
  return fonts;
}

const std::vector<Blob>& wide_fonts() {
  static const std::vector<Blob> fonts = [] {
    try {
      return read_wide_fonts();
    } catch (const Error&) {
      return std::vector<Blob>();
    }
  }();
  return fonts;
}

struct NeededGlyphs {
  std::set<ImWchar> all;
  /// As the atlas has them: first and last of each range, and a 0.
  std::vector<ImWchar> ranges{0};

  bool are_built() const { return ranges.size() == 2 * all.size() + 1; }
};

NeededGlyphs& needed_glyphs() {
  static NeededGlyphs needed;
  return needed;
}

}  // namespace

void need_glyphs(std::string_view text) {
  // Arrows and shapes begin here, and the scripts of East Asia follow.
  constexpr char32_t first_wide = 0x2190;
  constexpr std::size_t most_glyphs = 8000;
  std::set<ImWchar>& all = needed_glyphs().all;
  while (!text.empty()) {
    const char32_t code = take_code_point(text);
    if (code >= first_wide && code < 0xFFFD && all.size() < most_glyphs) {
      all.insert(static_cast<ImWchar>(code));
    }
  }
}

bool has_new_glyphs() { return !needed_glyphs().are_built() && !wide_fonts().empty(); }

void merge_system_glyphs(ImFontAtlas& atlas, float pixels) {
  NeededGlyphs& needed = needed_glyphs();
  if (needed.all.empty()) {
    return;
  }
  if (!needed.are_built()) {
    needed.ranges.clear();
    for (const ImWchar code : needed.all) {
      needed.ranges.insert(needed.ranges.end(), {code, code});
    }
    needed.ranges.push_back(0);
  }
  // ImGui sizes a font by its line height, of which these letters fill less than ours.
  constexpr float enlargement = 1.2F;
  for (const Blob& font : wide_fonts()) {
    ImFontConfig config;
    config.MergeMode = true;
    config.OversampleH = 2;
    // Owned at first, since the atlas would otherwise copy all of a very large file.
    atlas.AddFontFromMemoryTTF(const_cast<std::uint8_t*>(font.bytes().data()),
                               static_cast<int>(font.bytes().size()), pixels * enlargement, &config,
                               needed.ranges.data());
    atlas.ConfigData.back().FontDataOwnedByAtlas = false;
  }
}

}  // namespace windlass::tools
