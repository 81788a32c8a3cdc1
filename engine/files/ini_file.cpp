#include "engine/files/ini_file.h"

#include <algorithm>
#include <unordered_set>

#include "formats/base/text.h"

namespace windlass::engine {
namespace {

/// Removes and gives all before the first of these characters.
std::string_view take_until(std::string_view& text, std::string_view ends) {
  const std::string_view taken = text.substr(0, text.find_first_of(ends));
  text.remove_prefix(taken.size());
  return taken;
}

void skip_characters(std::string_view& text, std::size_t count) {
  text.remove_prefix(std::min(count, text.size()));
}

/// The runner takes a comment to end in CR LF. After a lone LF it loses the next character.
void skip_ini_comment(std::string_view& text) {
  take_until(text, "\r\n");
  skip_characters(text, 2);
}

/// Skips white space and comments. Returns whether a line ended in them.
bool skip_ini_space(std::string_view& text) {
  bool left_line = false;
  while (!text.empty() && std::string_view(" \t\r\n;#").find(text[0]) != std::string_view::npos) {
    left_line = left_line || (text[0] != ' ' && text[0] != '\t');
    if (text[0] == ';' || text[0] == '#') {
      skip_ini_comment(text);
    } else {
      text.remove_prefix(1);
    }
  }
  return left_line;
}

std::string_view take_ini_value(std::string_view& text) {
  if (!text.starts_with('"') && !text.starts_with('\'')) {
    return trim(take_until(text, "\r\n#;"));
  }
  const std::string ends{text[0], '\r', '\n'};
  text.remove_prefix(1);
  const std::string_view value = take_until(text, ends);
  take_until(text, "\r\n");
  return value;
}

template <typename Items>
auto* find_named(Items& items, std::string_view name) {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const auto& item) { return item.name == name; });
  return found == items.end() ? nullptr : &*found;
}

template <typename Item>
Item& find_or_add(std::vector<Item>& items, std::string_view name, IniFile::Order order) {
  Item* found = find_named(items, name);
  const auto place = order == IniFile::Order::NewestFirst ? items.begin() : items.end();
  return found != nullptr ? *found : *items.insert(place, {std::string(name)});
}

template <typename Item>
void arrange(std::vector<Item>& items, IniFile::Order order) {
  if (order == IniFile::Order::NewestFirst) {
    std::reverse(items.begin(), items.end());
    return;
  }
  std::unordered_set<std::string> seen;
  std::erase_if(items, [&](const Item& item) { return !seen.insert(item.name).second; });
}

}  // namespace

IniFile::IniFile(std::string_view text, Order order) {
  // A name ends only at its mark, so a line with no '=' becomes the start of the next key.
  for (skip_ini_space(text); !text.empty(); skip_ini_space(text)) {
    if (text.starts_with('[')) {
      text.remove_prefix(1);
      sections_.push_back({std::string(take_until(text, "]"))});
      skip_characters(text, 1);
    } else if (sections_.empty()) {
      text.remove_prefix(1);
    } else if (const std::string_view key = trim(take_until(text, "=")); !text.empty()) {
      text.remove_prefix(1);
      if (!skip_ini_space(text)) {
        sections_.back().keys.push_back({std::string(key), std::string(take_ini_value(text))});
      }
    }
  }
  arrange(sections_, order);
  for (Section& section : sections_) {
    arrange(section.keys, order);
  }
}

std::string IniFile::written(bool chooses_quotes) const {
  std::string text;
  for (const Section& section : sections_) {
    text += '[' + section.name + "]\r\n";
    for (const Key& key : section.keys) {
      const char mark = chooses_quotes && key.value.find('"') != std::string::npos ? '\'' : '"';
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

void IniFile::set(std::string_view section, std::string_view key, std::string_view value,
                  Order order) {
  find_or_add(find_or_add(sections_, section, order).keys, key, order).value = value;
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
