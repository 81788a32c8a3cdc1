#include "vm/core/archive.h"

#include <vector>

namespace windlass::vm {

void Archive::field(bool& flag) {
  // A loaded flag may never have been initialised.
  std::uint8_t byte = !loading_ && flag ? 1 : 0;
  bytes(&byte, 1);
  if (byte > 1) {
    reject("a flag is neither on nor off");
  }
  flag = byte != 0;
}

void Archive::field(std::string& text) {
  text.resize(count(text.size()));
  bytes(text.data(), text.size());
}

void Archive::field(Blob& blob) {
  const std::size_t size = count(blob.size());
  if (loading_) {
    std::vector<std::uint8_t> content(size);
    bytes(content.data(), size);
    blob = Blob(std::move(content));
  } else {
    bytes(const_cast<std::uint8_t*>(blob.bytes().data()), size);
  }
}

}  // namespace windlass::vm
