#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::formats {

/// One xz stream that is passed in pieces, each flushed so that it can be unpacked without the
/// next. An object either packs or unpacks. Both throw Error.
class XzStream {
 public:
  XzStream();
  ~XzStream();

  std::vector<std::uint8_t> pack(Bytes piece);
  std::vector<std::uint8_t> unpack(Bytes piece, std::size_t size);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace windlass::formats
