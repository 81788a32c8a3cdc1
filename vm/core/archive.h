#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <variant>

#include "formats/base/blob.h"
#include "formats/base/id.h"
#include "vm/core/object.h"

namespace windlass::vm {

/// Saves a game's state or loads it, through the same code: a type lists its fields once, as in
/// `void transfer(Archive& archive) { archive(x, y, items); }`. Arrays and objects that are shared
/// stay shared. A field added after a release is guarded by `version()`.
class Archive {
 public:
  virtual ~Archive() = default;

  bool loading() const { return loading_; }
  std::uint32_t version() const { return version_; }

  template <typename... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

  virtual void bytes(void* data, std::size_t size) = 0;
  /// Saves a number of items, or loads one that the rest of the input can hold.
  virtual std::size_t count(std::size_t current) = 0;
  /// Throws an Error that names the file, for a loaded value that cannot be right.
  [[noreturn]] virtual void reject(std::string_view cause) = 0;

 protected:
  Archive(bool loading, std::uint32_t version) : loading_(loading), version_(version) {}

  virtual void field(Value& value) = 0;
  virtual void field(Symbol& symbol) = 0;
  virtual void field(Ref<Object>& object) = 0;

 private:
  void field(bool& flag);
  void field(std::string& text);
  void field(Blob& blob);

  template <typename Tag>
  void field(Id<Tag>& id) {
    field(id.value);
  }
  template <typename T, std::size_t N>
  void field(std::array<T, N>& items) {
    for (T& item : items) {
      field(item);
    }
  }
  template <typename T>
  void field(std::optional<T>& maybe) {
    if (keep_presence(maybe, [&] { maybe.emplace(); })) {
      field(*maybe);
    }
  }
  template <typename T>
  void field(std::unique_ptr<T>& maybe) {
    if (keep_presence(maybe, [&] { maybe = std::make_unique<T>(); })) {
      field(*maybe);
    }
  }
  template <typename... Alternatives>
  void field(std::variant<Alternatives...>& choice) {
    auto index = static_cast<std::uint8_t>(choice.index());
    field(index);
    if (loading_) {
      std::uint8_t at = 0;
      if (!((at++ == index && (choice.template emplace<Alternatives>(), true)) || ...)) {
        reject("an unknown alternative");
      }
    }
    std::visit([&](auto& chosen) { this->field(chosen); }, choice);
  }
  template <typename T>
  void field(Ref<T>& derived) {
    Ref<Object> object = derived;
    field(object);
    derived = dynamic_cast<T*>(object.get());
    if (object && !derived) {
      reject("an object of the wrong type");
    }
  }

  /// Numbers, enums, containers, maps, types with a member `transfer`, and types for which
  /// argument-dependent lookup finds `transfer(Archive&, T&)`.
  template <typename T>
  void field(T& item) {
    if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
      bytes(&item, sizeof item);
    } else if constexpr (requires { item.transfer(*this); }) {
      item.transfer(*this);
    } else if constexpr (requires { typename T::mapped_type; }) {
      map(item);
    } else if constexpr (requires { item.resize(0); }) {
      sequence(item);
    } else {
      transfer(*this, item);
    }
  }

  template <typename Maybe, typename Make>
  bool keep_presence(Maybe& maybe, Make make) {
    bool present = static_cast<bool>(maybe);
    field(present);
    if (loading_) {
      present ? make() : maybe.reset();
    }
    return present;
  }

  template <typename Sequence>
  void sequence(Sequence& items) {
    const std::size_t size = count(items.size());
    if (loading_) {
      items.clear();
      items.resize(size);
    }
    using Item = typename Sequence::value_type;
    if constexpr (std::is_arithmetic_v<Item> && requires { items.data(); }) {
      bytes(items.data(), size * sizeof(Item));
    } else {
      for (Item& item : items) {
        field(item);
      }
    }
  }

  template <typename Map>
  void map(Map& items) {
    const std::size_t size = count(items.size());
    if (loading_) {
      items.clear();
      for (std::size_t i = 0; i < size; ++i) {
        typename Map::key_type key{};
        field(key);
        field(items[key]);
      }
      return;
    }
    for (auto& [key, item] : items) {
      typename Map::key_type copy = key;
      field(copy);
      field(item);
    }
  }

  bool loading_;
  std::uint32_t version_;
};

}  // namespace windlass::vm
