#include <algorithm>
#include <array>
#include <charconv>
#include <string_view>
#include <utility>

#include "formats/base/text.h"
#include "formats/catalogue/catalogue.h"
#include "tools/mod/import/conversion.h"

namespace windlass::tools::foreign {
namespace {

/// Names that stand for consecutive numbers.
struct NameRun {
  std::string_view category;
  int first;
  std::string_view names;
};

// clang-format off
constexpr std::array<NameRun, 11> name_runs{{
    {"Step", 0, "step beginstep endstep"},
    {"Draw", 0, "draw"},
    {"Draw", 64, "drawgui resize"},
    {"Draw", 72, "drawbegin drawend drawguibegin drawguiend predraw postdraw"},
    {"Other", 0, "outsideroom intersectboundary gamestart gameend roomstart roomend nomorelives "
                 "animationend endofpath nomorehealth"},
    {"Other", 58, "animationupdate animationevent asyncimageloaded asyncsoundloaded asynchttp asyncdialog"},
    {"Other", 66, "asynciap asynccloud asyncnetworking asyncsteam asyncsocial asyncpushnotification "
                  "asyncsaveandload asyncaudiorecording asyncaudioplayback asyncsystem"},
    {"Mouse", 0, "leftbutton rightbutton middlebutton nobutton leftpressed rightpressed middlepressed "
                 "leftreleased rightreleased middlereleased mouseenter mouseleave"},
    {"Mouse", 50, "globleftbutton globrightbutton globmiddlebutton globleftpressed globrightpressed "
                  "globmiddlepressed globleftreleased globrightreleased globmiddlereleased"},
    {"Mouse", 60, "mousewheelup mousewheeldown"},
    {"Mouse", 16, "joystick1left joystick1right joystick1up joystick1down"},
}};

/// Names that end in a number, and what that is added to.
constexpr std::array<std::pair<std::string_view, int>, 6> numbered_names{{
    {"user", 10}, {"outsideview", 40}, {"boundaryview", 50}, {"digit", '0'},
    {"joystick1button", 20}, {"joystick2button", 35}}};
// clang-format on

std::string event_number(const std::string& category, const std::string& subtype) {
  const std::string name = ascii_lower(subtype);
  for (const NameRun& run : name_runs) {
    const std::string names = ' ' + std::string(run.names) + ' ';
    if (const std::size_t at = names.find(' ' + name + ' ');
        run.category == category && at != std::string::npos) {
      return std::to_string(run.first + std::ranges::count(names.substr(0, at), ' '));
    }
  }
  for (const auto& [stem, first] : numbered_names) {
    if (int number = 0;
        name.starts_with(stem) &&
        std::from_chars(name.data() + stem.size(), name.data() + name.size(), number).ec ==
            std::errc() &&
        number < 100) {
      return std::to_string(first + number);
    }
  }
  if (name.size() == 1 && name[0] >= 'a' && name[0] <= 'z') {
    return std::to_string(name[0] - 'a' + 'A');
  }
  const auto key =
      name.starts_with("vk_") ? formats::constant_value(name, {17, {2024}}) : std::nullopt;
  return key ? std::to_string(static_cast<int>(*key)) : (subtype.empty() ? "0" : subtype);
}

}  // namespace

std::string event_key(const std::string& category, const std::string& subtype) {
  return category + '_' + (category == "Collision" ? subtype : event_number(category, subtype));
}

}  // namespace windlass::tools::foreign
