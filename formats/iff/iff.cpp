#include "formats/iff/iff.h"

#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::formats {

std::vector<Chunk> read_chunks(Bytes file, std::string_view path) {
  constexpr std::size_t max_chunks = 1024;
  if (!as_text(file).starts_with("FORM")) {
    fail("{}: is not a GameMaker data file: it does not begin with FORM", path);
  }
  const std::uint64_t end = std::uint64_t{word_at(file, 4)} + chunk_header_size;
  if (end > file.size() || end > UINT32_MAX) {
    fail("{}: is cut off: it has {} of its {} bytes. Download or copy it again", path, file.size(),
         end);
  }
  std::vector<Chunk> chunks;
  for (std::uint32_t at = chunk_header_size; at < end; at = chunks.back().end()) {
    if (end - at < chunk_header_size || chunks.size() == max_chunks) {
      fail("{}: is damaged: no chunk begins at {:#x}", path, at);
    }
    Chunk chunk{printable(as_text(file.subspan(at, 4))), at + chunk_header_size,
                word_at(file, at + 4)};
    if (chunk.size > end - chunk.address) {
      fail("{}: is damaged: chunk {} at {:#x} runs past the end of the file", path, chunk.name, at);
    }
    chunks.push_back(std::move(chunk));
  }
  return chunks;
}

const Chunk* find_chunk(const std::vector<Chunk>& chunks, std::string_view name) {
  const auto found = std::find_if(chunks.begin(), chunks.end(),
                                  [&](const Chunk& chunk) { return chunk.name == name; });
  return found == chunks.end() ? nullptr : &*found;
}

}  // namespace windlass::formats
