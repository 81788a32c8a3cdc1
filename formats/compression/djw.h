#pragma once

#include <cstdint>
#include <vector>

#include "formats/base/blob.h"

namespace windlass::formats {

// DJW is the Huffman coder of `xdelta3 -S djw`. Like bzip2, it has up to eight codes for the bytes,
// and chooses one for each sector of the data. A stream holds, with each number's high bit first:
//
//   3 bits   the number of codes, less 1
//   5 bits   if there are several: a fifth of the sector's size, less 1
//   4 bits   how many lengths follow, less 7; then 4 bits each. They define the code of the next
//   part
//   ...      256 lengths for each code. A byte that the first code lacks is left out of the others
//   ...      if there are several: 3 bits for each and one more, which define the code of the next
//            part; then the choice for each sector
//   ...      the data
//
// Lengths and choices are move-to-front coded. The symbols 0 and 1 are the digits 1 and 2 of a
// number in base two, low digit first, that repeats the front value. A symbol n above them brings
// the value in place n - 1 to the front.

/// Throws Error on a damaged stream.
std::vector<std::uint8_t> decode_djw(Bytes packed, std::size_t size);

/// With one code for all the data, which must not be empty.
std::vector<std::uint8_t> encode_djw(Bytes data);

}  // namespace windlass::formats
