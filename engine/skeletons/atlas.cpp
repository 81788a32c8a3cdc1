#include "engine/skeletons/atlas.h"

#include <algorithm>
#include <array>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>

namespace windlass::engine {
namespace {

std::string without_blanks_around(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\r");
  return first == std::string::npos
             ? ""
             : text.substr(first, text.find_last_not_of(" \t\r") - first + 1);
}

std::array<float, 4> atlas_numbers(std::string text) {
  std::ranges::replace(text, ',', ' ');
  std::istringstream words(text);
  words.imbue(std::locale::classic());
  std::array<float, 4> numbers{};
  for (float& number : numbers) {
    words >> number;
  }
  return numbers;
}

void set_atlas_field(Atlas::Entry& entry, std::string_view key, const std::string& value) {
  const auto [a, b, c, d] = atlas_numbers(value);
  if (key == "xy" || key == "bounds") {
    entry.area = {a, b, key == "xy" ? entry.area.width : c, key == "xy" ? entry.area.height : d};
  } else if (key == "size") {
    entry.area = {entry.area.x, entry.area.y, a, b};
  } else if (key == "orig") {
    entry.full_size = {a, b};
  } else if (key == "offset" || key == "offsets") {
    entry.offset = {a, b};
    entry.full_size = key == "offsets" ? Point{c, d} : entry.full_size;
  } else if (key == "rotate") {
    entry.quarter_turns = value == "true" ? 1 : static_cast<int>(std::clamp(a, 0.0F, 270.0F)) / 90;
  }
}

}  // namespace

Atlas::Atlas(std::string_view text) {
  std::istringstream lines{std::string(text)};
  bool page_comes = true;
  Entry* entry = nullptr;
  for (std::string line; std::getline(lines, line);) {
    line = without_blanks_around(line);
    const std::size_t colon = line.find(':');
    if (line.empty()) {
      page_comes = true;
    } else if (colon == std::string::npos && page_comes) {
      pages.push_back({line});
      page_comes = false;
      entry = nullptr;
    } else if (colon == std::string::npos) {
      entry = &(entries[line] = {pages.size() - 1});
    } else if (!pages.empty()) {
      const std::string key = without_blanks_around(line.substr(0, colon));
      const std::string value = without_blanks_around(line.substr(colon + 1));
      if (entry != nullptr) {
        set_atlas_field(*entry, key, value);
      } else if (key == "size") {
        pages.back().size = {atlas_numbers(value)[0], atlas_numbers(value)[1]};
      } else if (key == "pma") {
        pages.back().premultiplied = value == "true";
      }
    }
  }
  for (auto& [name, each] : entries) {
    if (each.full_size.x <= 0 || each.full_size.y <= 0) {
      each.full_size = {std::max(each.area.width, 1.0F), std::max(each.area.height, 1.0F)};
    }
  }
}

Point Atlas::Entry::on_page(Point fraction) const {
  const float x = fraction.x * full_size.x - offset.x;
  const float y = fraction.y * full_size.y - (full_size.y - offset.y - area.height);
  switch (quarter_turns) {
    case 1: return {area.x + y, area.y + area.width - x};
    case 2: return {area.x + area.width - x, area.y + area.height - y};
    case 3: return {area.x + area.height - y, area.y + x};
    default: return {area.x + x, area.y + y};
  }
}

}  // namespace windlass::engine
