#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace windlass::engine {

/// An INI file as the runner reads and writes it. Names are case-sensitive.
class IniFile {
 public:
  enum class Order {
    /// What is read counts as new too, so each saving turns a file upside down, and of two equal
    /// names the later counts.
    NewestFirst,
    /// Of two equal names, only the first is kept.
    OldestFirst,
  };

  IniFile() = default;
  explicit IniFile(std::string_view text, Order order = Order::NewestFirst);

  /// Puts single quotes around a value that has a double one.
  std::string text() const { return written(true); }
  /// Always uses double quotes, as the runner does. Such a value comes back cut short.
  std::string runner_text() const { return written(false); }

  /// Null if there is no such key.
  const std::string* find(std::string_view section, std::string_view key) const;
  bool has_section(std::string_view section) const;
  void set(std::string_view section, std::string_view key, std::string_view value,
           Order order = Order::NewestFirst);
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

  std::string written(bool chooses_quotes) const;

  std::vector<Section> sections_;
};

}  // namespace windlass::engine
