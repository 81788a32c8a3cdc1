#include "formats/base/blob.h"

namespace windlass {

Blob::Blob(std::vector<std::uint8_t> bytes) {
  auto owned = std::make_shared<const std::vector<std::uint8_t>>(std::move(bytes));
  bytes_ = *owned;
  owner_ = std::move(owned);
}

}  // namespace windlass
