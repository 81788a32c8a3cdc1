#include <algorithm>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/os.h"
#include "formats/datawin/chunk_formats.h"
#include "formats/datawin/chunk_reader.h"
#include "formats/datawin/layout.h"

namespace windlass::formats {
namespace {

class Loader {
 public:
  Loader(const SourceFile& source, const std::string& path, std::vector<Pointer>* pointers)
      : source_(source), context_(source.bytes, path, source.version) {
    context_.pointers = pointers;
    game_.path = path;
    game_.version = source.version;
    may_be_newer_ = source.version.at_least(2024, 13) || source.version.bytecode > newest_bytecode;
  }

  GameData load() {
    if (game_.version.bytecode > newest_bytecode) {
      warn(fmt::format("bytecode {} is newer than Windlass knows, and is read as {}",
                       game_.version.bytecode, newest_bytecode));
    }
    index_regions();
    // The table's order puts CODE before the locals of FUNC.
    for (const ChunkFormat& format : chunk_formats()) {
      const Chunk* chunk = find_chunk(source_.chunks, format.name);
      if (chunk != nullptr && (chunk->size > 0 || format.name == "GEN8")) {
        read(format, *chunk);
      }
    }
    for (const Chunk& chunk : source_.chunks) {
      if (find_chunk_format(chunk.name) == nullptr ||
          find_chunk(source_.chunks, chunk.name) != &chunk) {
        skip_unknown(chunk);
      }
    }
    const Chunk* code = find_chunk(source_.chunks, "CODE");
    game_.has_bytecode = code != nullptr && code->size > 0;
    name_external_pages();
    return std::move(game_);
  }

  std::vector<std::string> skipped;

 private:
  void warn(std::string_view text) {
    game_.warnings.push_back(fmt::format("{}: {}", game_.path, text));
  }

  void index_regions() {
    const Chunk* chunk = find_chunk(source_.chunks, "TPAG");
    if (chunk == nullptr || chunk->size == 0) {
      return;
    }
    const std::vector<Codec::Link> places = ChunkReader(context_, *chunk).links(0);
    for (std::size_t i = 0; i < places.size(); ++i) {
      context_.regions.emplace(places[i].value, RegionId::at(i));
    }
  }

  void read(const ChunkFormat& format, const Chunk& chunk) {
    ChunkReader reader(context_, chunk);
    const bool dispensable = (format.traits & ChunkFormat::Optional) != 0;
    try {
      format.transfer(reader, game_);
    } catch (const Error& error) {
      // What was read before the fault stays, since assets are found by their index.
      if (format.name == "GEN8" || format.name == "STRG" || format.name == "CODE" ||
          !(may_be_newer_ || (dispensable && game_.version.bytecode >= 17))) {
        throw;
      }
      skipped.push_back(chunk.name);
      game_.warnings.push_back(fmt::format(
          "{}. It may be of a newer GameMaker, so the rest of it was skipped", error.what()));
    }
  }

  void skip_unknown(const Chunk& chunk) {
    skipped.push_back(chunk.name);
    // At most a version and then zeros: an empty list.
    const Bytes body = source_.bytes.bytes().subspan(chunk.address, chunk.size);
    if (std::any_of(body.begin() + std::min<std::size_t>(body.size(), 4), body.end(),
                    [](std::uint8_t byte) { return byte != 0; })) {
      warn(fmt::format("chunk {} ({} bytes) is not understood and was skipped", chunk.name,
                       chunk.size));
    }
  }

  void name_external_pages() {
    for (const TextureGroup& group : game_.texture_groups) {
      for (const TextureId id : group.pages) {
        TexturePage* page = id.within(game_.textures) ? &game_.textures[id.index()] : nullptr;
        if (page != nullptr && page->image.empty() && page->external_file.empty()) {
          page->external_file =
              join_path(group.folder,
                        fmt::format("{}_{}{}", group.name, page->index_in_group, group.extension));
        }
      }
    }
  }

  const SourceFile& source_;
  ReadContext context_;
  GameData game_;
  bool may_be_newer_ = false;
};

std::vector<SourceFile::Chain> chains_of(const GameData& game) {
  std::vector<SourceFile::Chain> chains;
  chains.reserve(game.variables.size() + game.functions.size());
  for (std::size_t i = 0; i < game.variables.size(); ++i) {
    const Variable& row = game.variables[i];
    chains.push_back({Referent(VariableId::at(i)), row.use_count, row.first_use + 4});
  }
  // From 2.3 a function's chain begins at the operand, not at the instruction.
  const std::uint32_t lead = game.version.is_modern_gml() ? 0 : 4;
  for (std::size_t i = 0; i < game.functions.size(); ++i) {
    const Function& row = game.functions[i];
    chains.push_back({Referent(FunctionId::at(i)), row.use_count, row.first_use + lead});
  }
  return chains;
}

}  // namespace

GameData load_game(const Blob& file, const std::string& path,
                   const std::optional<Release>& layout) {
  auto source = std::make_shared<SourceFile>();
  source->bytes = file;
  source->chunks = read_chunks(file.bytes(), path);
  if (find_chunk(source->chunks, "GEN8") == nullptr) {
    fail("{}: is not a game: it has no GEN8 chunk{}", path,
         find_chunk(source->chunks, "AUDO") != nullptr
             ? ", only sounds. Name the data.win beside it"
             : "");
  }
  source->version = detect_version(file.bytes(), source->chunks);
  source->version.release = layout.value_or(source->version.release);
  if (source->version.bytecode < oldest_bytecode) {
    fail("{}: has bytecode {}, and the oldest that Windlass reads is {}", path,
         source->version.bytecode, oldest_bytecode);
  }
  Loader loader(*source, path, nullptr);
  GameData game = loader.load();
  clear_dangling_ids(game);
  source->skipped = std::move(loader.skipped);
  source->chains = chains_of(game);
  game.source = std::move(source);
  add_unchained_functions(game);
  os::release_mapped(file.bytes());
  return game;
}

GameData reload_source(const SourceFile& source, const std::string& path,
                       std::vector<Pointer>& pointers) {
  GameData game = Loader(source, path, &pointers).load();
  std::sort(pointers.begin(), pointers.end());
  pointers.erase(std::unique(pointers.begin(), pointers.end()), pointers.end());
  return game;
}

std::vector<Blob> read_audio_group(const Blob& file, const std::string& name) {
  const std::vector<Chunk> chunks = read_chunks(file.bytes(), name);
  const Chunk* audio = find_chunk(chunks, "AUDO");
  if (audio == nullptr) {
    fail("{}: is not an audio group: it has no AUDO chunk", name);
  }
  ReadContext context(file, name, {});
  ChunkReader reader(context, *audio);
  GameData group;
  transfer_audo(reader, group);
  return std::move(group.audio);
}

Blob read_texture(const GameData& game, TextureId page) {
  if (!page.within(game.textures)) {
    fail("{}: has no texture page {}", game.path, page.value);
  }
  const TexturePage& texture = game.textures[page.index()];
  if (texture.external_file.empty()) {
    return texture.image;
  }
  const std::string path = join_in_any_case(game.folder, texture.external_file);
  if (!is_file(path) || !is_inside(path, game.folder)) {
    fail("{}: texture page {} should be in the file {}, which the game's folder lacks", game.path,
         page.value, texture.external_file);
  }
  return read_file(path);
}

}  // namespace windlass::formats
