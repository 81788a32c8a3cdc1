#include "engine/files/ini_file.h"

#include <algorithm>

#include "formats/base/text.h"

namespace windlass::engine {
namespace {

/// Removes and gives all before the first of these characters.
std::string_view take_until(std::string_view& text, std::string_view ends) {
  const std::string_view taken = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(taken.size());
  return taken;
}

void skip_any(std::string_view& text, std::string_view characters) {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

std::string_view take_ini_value(std::string_view& text) {
  skip_any(text, " \t");
  if (!text.starts_with('"') && !text.starts_with('\'')) {
    return trim(take_until(text, "\r\n#;"));
  }
  const std::string ends{text[0], '\r', '\n'};
  text.remove_prefix(1);
  return take_until(text, ends);
}

template <typename Items>
auto* find_named(Items& items, std::string_view name) {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const auto& item) { return item.name == name; });
  return found == items.end() ? nullptr : &*found;
}

template <typename Item>
Item& find_or_put_first(std::vector<Item>& items, std::string_view name) {
  Item* found = find_named(items, name);
  return found != nullptr ? *found : *items.insert(items.begin(), {std::string(name)});
}

}  // namespace

IniFile::IniFile(std::string_view text) {
  text.remove_prefix(text.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  for (skip_any(text, " \t\r\n"); !text.empty(); skip_any(text, " \t\r\n")) {
    if (text.starts_with('[')) {
      text.remove_prefix(1);
      sections_.push_back({std::string(take_until(text, "]\r\n"))});
    } else if (!text.starts_with(';') && !text.starts_with('#') && !sections_.empty()) {
      const std::string_view key = trim(take_until(text, "=\r\n"));
      if (text.starts_with('=')) {
        text.remove_prefix(1);
        sections_.back().keys.push_back({std::string(key), std::string(take_ini_value(text))});
      }
    }
    take_until(text, "\r\n");
  }
  // What is read counts as new, so each saving turns a file upside down, as in the runner.
  std::reverse(sections_.begin(), sections_.end());
  for (Section& section : sections_) {
    std::reverse(section.keys.begin(), section.keys.end());
  }
}

std::string IniFile::text() const {
  std::string text;
  for (const Section& section : sections_) {
    text += '[' + section.name + "]\r\n";
    for (const Key& key : section.keys) {
      const char mark = key.value.find('"') == std::string::npos ? '"' : '\'';
      text += key.name + '=' + mark + key.value + mark + "\r\n";
    }
  }
  return text;
}

const std::string* IniFile::find(std::string_view section, std::string_view key) const {
  const Section* holder = find_named(sections_, section);
  const Key* found = holder == nullptr ? nullptr : find_named(holder->keys, key);
  return found == nullptr ? nullptr : &found->value;
}

bool IniFile::has_section(std::string_view section) const {
  return find_named(sections_, section) != nullptr;
}

void IniFile::set(std::string_view section, std::string_view key, std::string_view value) {
  find_or_put_first(find_or_put_first(sections_, section).keys, key).value = value;
}

bool IniFile::erase_key(std::string_view section, std::string_view key) {
  Section* holder = find_named(sections_, section);
  return holder != nullptr &&
         std::erase_if(holder->keys, [&](const Key& item) { return item.name == key; }) > 0;
}

bool IniFile::erase_section(std::string_view section) {
  return std::erase_if(sections_, [&](const Section& item) { return item.name == section; }) > 0;
}

}  // namespace windlass::engine
