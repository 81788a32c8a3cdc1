#pragma once

#include <array>
#include <cstdint>
#include <memory>

namespace windlass::vm::gbyc {

inline constexpr std::size_t table_size = 65536;

/// 65,536 entries that start at zero. Pages are made on the first write, since a game starts many
/// short runs in every frame.
template <typename T>
class Table {
 public:
  T operator[](std::size_t index) const {
    const auto& page = pages_[index / page_size];
    return page ? (*page)[index % page_size] : T{};
  }

  void set(std::size_t index, T value) {
    auto& page = pages_[index / page_size];
    if (!page) {
      page = std::make_unique<Page>();
    }
    (*page)[index % page_size] = value;
  }

  /// Calls `visit(index, value)` for each entry that is not zero.
  template <typename Visit>
  void for_each(Visit visit) const {
    for (std::size_t first = 0; first < table_size; first += page_size) {
      for (std::size_t at = first; pages_[first / page_size] && at < first + page_size; ++at) {
        if ((*this)[at] != T{}) {
          visit(at, (*this)[at]);
        }
      }
    }
  }

 private:
  static constexpr std::size_t page_size = 256;
  using Page = std::array<T, page_size>;

  std::array<std::unique_ptr<Page>, table_size / page_size> pages_;
};

using Cells = Table<std::int32_t>;

}  // namespace windlass::vm::gbyc
