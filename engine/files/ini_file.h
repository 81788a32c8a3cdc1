#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace windlass::engine {

/// An INI file as the runner reads and writes it. Names are case-sensitive, and what is new goes
/// first.
class IniFile {
 public:
  IniFile() = default;
  explicit IniFile(std::string_view text);

  std::string text() const;

  /// Null if there is no such key.
  const std::string* find(std::string_view section, std::string_view key) const;
  bool has_section(std::string_view section) const;
  void set(std::string_view section, std::string_view key, std::string_view value);
  /// These say whether there was anything to erase.
  bool erase_key(std::string_view section, std::string_view key);
  bool erase_section(std::string_view section);

  void transfer(auto& archive) { archive(sections_); }

 private:
  struct Key {
    std::string name;
    std::string value;

    void transfer(auto& archive) { archive(name, value); }
  };
  struct Section {
    std::string name;
    std::vector<Key> keys;

    void transfer(auto& archive) { archive(name, keys); }
  };

  std::vector<Section> sections_;
};

}  // namespace windlass::engine
