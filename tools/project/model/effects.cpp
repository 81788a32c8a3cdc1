#include "tools/project/model/effects.h"

#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::tools::project {

void declare_effect(formats::GameData& game, std::string_view name) {
  std::vector<formats::NamedText>& all = game.filter_effects;
  if (game.version.at_least(2, 3, 6) &&
      std::none_of(all.begin(), all.end(), [&](const auto& row) { return row.name == name; })) {
    all.push_back({std::string(name),
                   fmt::format(R"({{"name":{},"type":"filter","parameters":[]}})", quote(name))});
  }
}

void declare_effects_in_code(Project& project) {
  for (const GmlSource& source : project.code) {
    const std::string_view text = source.text;
    for (const std::string_view opening : {"\"_filter_", "\"_effect_"}) {
      for (auto at = text.find(opening); at != text.npos; at = text.find(opening, at + 1)) {
        const auto end = text.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_", at + 1);
        if (end != text.npos && text[end] == '"') {
          declare_effect(project.game, text.substr(at + 1, end - at - 1));
        }
      }
    }
  }
}

}  // namespace windlass::tools::project
