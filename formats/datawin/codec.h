#pragma once

#include <string>
#include <type_traits>
#include <vector>

#include "formats/base/blob.h"
#include "formats/datawin/common.h"
#include "formats/datawin/version.h"

namespace windlass::formats {

/// Moves the fields of a chunk between the file and the model, in either direction, so that each
/// layout is written down once. Reading checks every count and pointer.
class Codec {
 public:
  /// A pointer to something further on in the chunk.
  struct Link {
    /// When reading, where it points. When writing, where it is.
    std::uint32_t value = 0;
  };

  Codec(const Version& version, bool reading) : version_(version), reading_(reading) {}
  virtual ~Codec() = default;

  const Version& version() const { return version_; }
  bool reading() const { return reading_; }

  /// A string or a region is stored as a pointer, a bool in 32 bits, and all else as it is.
  template <typename... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

  /// A word that the model leaves out because it is always the same.
  void constant(std::uint32_t value) { field(value); }
  /// A string that is a null pointer when it is empty.
  void optional_text(std::string& text);
  void align(std::uint32_t multiple);

  /// The number of items that follow, each of at least `item_size` bytes.
  std::size_t count(std::size_t value, std::size_t item_size);

  /// Items that follow one another, with no count before them.
  template <typename Item, typename Transfer>
  void run(std::vector<Item>& items, std::size_t size, std::size_t item_size, Transfer transfer) {
    expect(size, item_size);
    items.resize(size);
    for (Item& item : items) {
      transfer(*this, item);
    }
  }

  /// A count, then the items.
  template <typename Item, typename Transfer>
  void array(std::vector<Item>& items, std::size_t item_size, Transfer transfer) {
    run(items, count(items.size(), item_size), item_size, transfer);
  }

  template <typename Item>
  void array(std::vector<Item>& items) {
    array(items, 4, [](Codec& codec, Item& item) { codec(item); });
  }

  /// A count, a pointer to each item, then the items.
  template <typename Item, typename Transfer>
  void list(std::vector<Item>& items, Transfer transfer, std::uint32_t alignment = 1) {
    const std::vector<Link> places = links(items.size());
    items.resize(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      enter(places[i], alignment);
      transfer(*this, items[i]);
    }
  }

  /// Like `list`, but an asset that was left out has a null pointer and no name.
  template <typename Item, typename Transfer>
  void assets(std::vector<Item>& items, Transfer transfer, std::uint32_t alignment = 1) {
    const std::vector<Link> places = links(items.size());
    items.resize(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (reading_ ? places[i].value != 0 : !items[i].name.empty()) {
        record_end_ = next_target(places, i);
        enter(places[i], alignment);
        transfer(*this, items[i]);
      }
    }
  }

  /// Bytes that the model leaves out. Reading walks them to find their end and their pointers.
  template <typename Walk>
  void keep(Origin& origin, Walk walk) {
    if (reading_) {
      origin.address = position();
      walk();
      origin.size = position() > origin.address ? position() - origin.address : 0;
    } else {
      copy(origin);
    }
  }

  /// A count and that many links.
  std::vector<Link> links(std::size_t size);
  /// When reading: the target of the next link that is not null, or else the end of the chunk.
  std::uint32_t next_target(const std::vector<Link>& places, std::size_t index) const;
  /// When reading: where the asset that is being read ends.
  std::uint32_t record_end() const { return record_end_; }

  virtual std::uint32_t position() const = 0;
  virtual void raw(void* bytes, std::size_t size) = 0;
  virtual void blob(Blob& bytes, std::size_t size) = 0;
  /// When writing, it stays null unless it is entered.
  virtual Link link() = 0;
  /// Goes on where the link points.
  virtual void enter(Link place, std::uint32_t alignment) = 0;
  void enter(Link place) { enter(place, 1); }
  [[noreturn]] virtual void refuse(const std::string& reason) const = 0;

  /// When reading: refuses unless there is room for so many items.
  virtual void expect(std::uint64_t /*count*/, std::size_t /*item_size*/) {}
  /// When reading: the whole file, and where the chunk ends.
  virtual Blob file() const { return {}; }
  virtual std::uint32_t chunk_end() const { return 0; }

  /// When writing: copies bytes of the source file and corrects the pointers among them.
  virtual void copy(Origin /*origin*/) {}
  /// When writing: changes a word that was written.
  virtual void overwrite(std::uint32_t /*place*/, std::uint32_t /*word*/) {}
  /// When writing: says that the last word has other spellings that mean the same.
  virtual void allow_variants() {}

 protected:
  virtual void field(std::string& text) = 0;
  virtual void field(RegionId& region) = 0;

 private:
  void field(bool& flag);
  template <typename Plain>
  void field(Plain& value) {
    static_assert(std::is_trivially_copyable_v<Plain>);
    raw(&value, sizeof value);
  }

  Version version_;
  bool reading_;
  std::uint32_t record_end_ = 0;
};

}  // namespace windlass::formats
