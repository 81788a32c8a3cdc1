#include "formats/base/blob.h"

namespace windlass {

Blob::Blob(std::vector<std::uint8_t> bytes) {
  auto owned = std::make_shared<const std::vector<std::uint8_t>>(std::move(bytes));
  bytes_ = *owned;
  owner_ = std::move(owned);
}

bool Blob::operator==(const Blob& other) const {
  return size() == other.size() &&
         (bytes_.data() == other.bytes_.data() || as_text(bytes_) == as_text(other.bytes_));
}

}  // namespace windlass
