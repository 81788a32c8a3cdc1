#include "formats/datawin/layout.h"

#include <algorithm>
#include <array>

#include "formats/bytecode/encoding.h"
#include "formats/datawin/source_file.h"

namespace windlass::formats {
namespace {

/// Each clue can only raise the release, and may rely on the clues before it.
class LayoutDetective {
 public:
  LayoutDetective(Bytes file, const std::vector<Chunk>& chunks, const Version& stated)
      : file_(file), chunks_(chunks), version_(stated), allowance_(file.size() / 2 + 4096) {}

  Version detect() {
    by_chunk_names();
    by_textures();
    by_instances();
    if (!version_.is_modern_gml()) {
      return version_;
    }
    by_texture_groups();
    version_.long_term = !version_.at_least(2023, 1);
    by_curves();
    by_objects();
    by_extensions();
    by_fonts();
    by_sounds();
    by_sprites();
    by_emitters();
    by_layers();
    by_tile_sets();
    by_functions();
    by_instructions();
    version_.long_term = version_.long_term && version_.at_least(2023, 1);
    return version_;
  }

 private:
  struct Record {
    std::uint64_t start = 0;
    /// Where the next begins. The last one's includes the padding of the chunk.
    std::uint64_t end = 0;
    bool last = false;

    std::uint64_t size() const { return end - start; }
    bool ends_at(std::uint64_t place, std::uint64_t slack = 0) const {
      return place <= end && end - place <= (last ? 15 : slack);
    }
  };

  std::uint64_t word(std::uint64_t place) const { return word_at(file_, place); }
  std::int64_t signed_word(std::uint64_t place) const {
    return static_cast<std::int32_t>(word(place));
  }
  void at_least(const Release& release) { version_.release = std::max(version_.release, release); }

  Chunk chunk(std::string_view name) const {
    const Chunk* found = find_chunk(chunks_, name);
    return found != nullptr ? *found : Chunk();
  }

  /// Spends of an allowance that keeps the search linear in a damaged file.
  bool step() { return allowance_ > 0 && --allowance_ > 0; }

  bool is_list(std::uint64_t place) const {
    return word(place) > 0 && word(place + 4) == place + 4 + 4 * word(place);
  }

  std::vector<Record> list_at(std::uint64_t place, std::uint64_t end) {
    std::vector<Record> found;
    for (std::uint64_t i = 0; i < word(place) && place + 4 + 4 * i < end && step(); ++i) {
      const std::uint64_t start = word(place + 4 + 4 * i);
      if (start != 0 && (start >= end || (!found.empty() && start < found.back().start))) {
        break;
      }
      if (start != 0 && !found.empty()) {
        found.back().end = start;
      }
      if (start != 0) {
        found.push_back({start, end});
      }
    }
    return found;
  }

  std::vector<Record> records(std::string_view name, std::uint32_t head = 0) {
    const Chunk found = chunk(name);
    std::vector<Record> all = list_at(std::uint64_t{found.address} + head, found.end());
    if (!all.empty()) {
      all.back().last = true;
    }
    return all;
  }

  std::optional<Record> first(std::string_view name, std::uint32_t head = 0) {
    const std::vector<Record> all = records(name, head);
    return all.empty() ? std::nullopt : std::optional(all[0]);
  }

  void by_chunk_names() {
    for (const Chunk& present : chunks_) {
      at_least(first_release_with(present.name));
    }
  }

  /// A page's record grew three times, and always ends with the pointer to its image.
  void by_textures() {
    const auto page = first("TXTR");
    const std::array<std::pair<std::uint64_t, Release>, 4> sizes{
        {{8, {2}}, {12, {2, 0, 6}}, {16, {2022, 3}}, {28, {2022, 9}}}};
    for (const auto& [size, release] : sizes) {
      if (page && (page->last ? is_image(word(page->start + size - 4)) : page->size() == size)) {
        at_least(release);
        return;
      }
    }
  }

  bool is_image(std::uint64_t place) const {
    const std::string_view bytes = chunk("TXTR").holds(place) ? as_text(file_.subspan(place)) : "";
    return bytes.starts_with("\x89PNG") || bytes.starts_with("fioq") || bytes.starts_with("2zoq") ||
           bytes.starts_with("DDS ");
  }

  void by_instances() {
    if (version_.is_modern_gml()) {
      return;
    }
    for (const Record& room : records("ROOM")) {
      const std::vector<Record> instances = list_at(word(room.start + 48), word(room.start + 52));
      if (!instances.empty() && instances[0].size() == 48) {
        at_least({2, 2, 2, 302});
      }
    }
  }

  void by_texture_groups() {
    const auto group = first("TGIN", 4);
    if (group && !chunk("TGIN").holds(word(group->start + 4))) {
      at_least({2022, 9});
      // Four lists are left of five.
      if (word(group->start + 16) == group->start + 32) {
        at_least({2023, 1});
      }
    }
  }

  /// Points had 12 bytes before they got Bezier handles.
  void by_curves() {
    for (const Record& curve : records("ACRV", 4)) {
      std::uint64_t place = curve.start + 12;
      for (std::uint64_t i = 0; i < word(curve.start + 8) && place < curve.end && step(); ++i) {
        place += 16 + 12 * word(place + 12);
      }
      if (!curve.ends_at(place)) {
        at_least({2, 3, 1});
      }
    }
  }

  void by_objects() {
    const auto object = first("OBJT");
    if (object && !is_list(object->start + 80 + 8 * word(object->start + 64))) {
      at_least({2022, 5});
    }
  }

  void by_extensions() {
    const auto extension = first("EXTN");
    if (!extension) {
      return;
    }
    if (word(extension->start + 12) == extension->start + 20) {
      at_least({2022, 6});
    } else if (word(extension->start + 12) > extension->end &&
               word(extension->start + 16) == extension->start + 24) {
      at_least({2023, 4});
    }
  }

  void by_fonts() {
    const std::vector<Record> fonts = records("FONT");
    std::uint64_t end = chunk("FONT").address + 4;
    for (const Record& font : fonts) {
      end = by_font(font);
    }
    // The table of 512 bytes that followed the fonts is gone.
    if (version_.at_least(2024, 13) && end + 512 > chunk("FONT").end()) {
      at_least({2024, 14});
    }
  }

  /// Gives the place where its last glyph begins.
  std::uint64_t by_font(const Record& font) {
    for (std::uint64_t added = 0; added <= 3; ++added) {
      const std::uint64_t list = font.start + 44 + 4 * added;
      if (!is_list(list)) {
        continue;
      }
      if (added >= 1) {
        at_least({2022, 2});
      }
      if (added >= (version_.long_term ? 2 : 3)) {
        at_least({2023, 6});
      }
      const std::vector<Record> glyphs = list_at(list, font.end);
      if (glyphs.size() > 1 && glyphs[0].size() % 4 == 2) {
        at_least({2024, 11});
      }
      return glyphs.empty() ? list : glyphs.back().start;
    }
    return font.start;
  }

  void by_sounds() {
    const auto sound = first("SOND");
    if (sound &&
        (sound->last ? sound->size() >= 40 && word(sound->start + 36) != 0 : sound->size() == 40)) {
      at_least({2024, 6});
    }
    const auto group = first("AGRP");
    if (group && version_.at_least(2024, 13) && group->size() >= 8 && word(group->start + 4) != 0) {
      at_least({2024, 14});
    }
  }

  void by_sprites() {
    for (const Record& sprite : records("SPRT")) {
      const std::uint64_t at = sprite.start;
      if (signed_word(at + 56) != -1 || word(at + 60) < 3) {
        continue;
      }
      at_least({2, 3, 2});
      const std::uint64_t masks = at + 88 + 4 * word(at + 84);
      const auto masks_end = [&](std::uint64_t width, std::uint64_t height) {
        return (masks + 4 + (width + 7) / 8 * height * word(masks) + 3) / 4 * 4;
      };
      // The masks came to cover only the box. The sprite's sequence follows them.
      const std::uint64_t cropped = masks_end(signed_word(at + 16) - signed_word(at + 12) + 1,
                                              signed_word(at + 20) - signed_word(at + 24) + 1);
      const std::uint64_t next = word(at + 76) != 0 ? word(at + 76) : sprite.end;
      if (word(at + 64) == 0 && cropped == next && masks_end(word(at + 4), word(at + 8)) != next) {
        at_least({2024, 6});
      }
    }
  }

  void by_emitters() {
    const auto emitter = first("PSEM", 4);
    if (!emitter) {
      return;
    }
    // With the padding, one emitter alone takes 0xBC bytes in 2023.2 and 2023.4 alike.
    if (emitter->size() >= 0xEC) {
      at_least({2023, 8});
    } else if (emitter->size() >= 0xC0) {
      at_least({2023, 6});
    } else if (emitter->size() >= 0xBC) {
      at_least({2023, 4});
    }
  }

  void by_layers() {
    const std::uint64_t shift = version_.at_least(2024, 13) ? 4 : 0;
    std::vector<Record> layers;
    for (const Record& room : records("ROOM")) {
      const auto own = list_at(word(room.start + 88 + shift), word(room.start + 92 + shift));
      layers.insert(layers.end(), own.begin(), own.end());
    }
    for (const Record& layer : layers) {
      const std::uint64_t type = word(layer.start + 8);
      if ((type == 1 && layer.size() > 76) ||
          (type == 2 && layer.size() != 40 + 4 * word(layer.start + 36))) {
        at_least({2022, 1});
      }
    }
    for (const Record& layer : layers) {
      const std::uint64_t effect =
          version_.at_least(2022, 1) ? 12 + 12 * word(layer.start + 44) : 0;
      const std::uint64_t body = layer.start + 36 + effect;
      if (word(layer.start + 8) == 3 && word(body) == body + 20) {
        at_least({2024, 6});
      } else if (word(layer.start + 8) == 3 && word(body) == body + 12) {
        at_least({2, 3, 2});
      } else if (word(layer.start + 8) == 4 && version_.mainline_at_least(2023, 2)) {
        by_tile_map(body + 12, word(body + 4) * word(body + 8), layer.end);
      }
    }
  }

  void by_tile_map(std::uint64_t place, std::uint64_t cells, std::uint64_t end) {
    if (place + 4 * cells == end) {
      return;
    }
    at_least({2024, 2});
    for (std::uint64_t seen = 0; seen < cells && place < end && step();) {
      const std::uint64_t lead = word(place) & 0xFF;
      seen += lead >= 0x80 ? lead - 0x7F : lead;
      place += 1 + 4 * (lead >= 0x80 ? 1 : lead);
    }
    // A spare run has five bytes; anything else is padding.
    if (place < end && end - place != 5) {
      at_least({2024, 4});
    }
  }

  void by_tile_sets() {
    const auto set = first("BGND");
    if (set && version_.at_least(2024, 13) &&
        !set->ends_at(set->start + 64 + 4 * word(set->start + 44) * word(set->start + 48), 7)) {
      at_least({2024, 14, 1});
    }
  }

  /// The table of locals, which followed the functions, is gone.
  void by_functions() {
    const Chunk functions = chunk("FUNC");
    const std::uint64_t locals = functions.address + 4 + 12 * word(functions.address);
    if (functions.size > 0 && version_.mainline_at_least(2023, 2) &&
        (locals + 4 > functions.end() || (word(locals) == 0 && first("CODE")))) {
      at_least({2024, 8});
    }
  }

  /// These releases changed only what the compiler emits.
  void by_instructions() {
    for (const Record& entry :
         version_.at_least(2024, 4) ? std::vector<Record>() : records("CODE")) {
      const std::uint64_t start = entry.start + 12 + signed_word(entry.start + 12);
      const std::uint64_t size = word(entry.start + 4);
      if (word(entry.start + 16) != 0) {
        const auto name = text_at(file_, word(entry.start)).value_or("").substr(0, 512);
        if (version_.mainline_at_least(2023, 2) && name.find('@') != std::string_view::npos) {
          at_least({2023, 11});
        }
      } else if (start < file_.size() && size <= file_.size() - start && size / 4 < allowance_) {
        allowance_ -= size / 4;
        scan_instructions(file_.subspan(start, size), version_.bytecode,
                          [&](std::uint32_t instruction, std::size_t offset) {
                            if (instruction >> 24 == static_cast<int>(Opcode::Break)) {
                              by_break(static_cast<BreakCode>(instruction), start + offset + 4);
                            }
                          });
      }
    }
  }

  void by_break(BreakCode code, std::uint64_t operand) {
    if (code == BreakCode::IsNullish) {
      at_least({2, 3, 7});
    } else if (code == BreakCode::PushReference && !version_.long_term) {
      at_least({2023, 8});
      // The kinds of asset were numbered anew, which shows when an index fits only the new table.
      constexpr std::array<std::string_view, 6> tables{"BGND", "PATH", "SCPT",
                                                       "FONT", "TMLN", "SHDR"};
      const std::uint64_t kind = (word(operand) >> 24) - 4;
      const std::uint64_t index = word(operand) & 0xFFFFFF;
      if (kind < 5 && index >= count_of(tables[kind]) && index < count_of(tables[kind + 1])) {
        at_least({2024, 4});
      }
    }
  }

  std::uint64_t count_of(std::string_view name) const {
    const Chunk table = chunk(name);
    return table.size > 0 ? word(table.address) : 0;
  }

  Bytes file_;
  const std::vector<Chunk>& chunks_;
  Version version_;
  std::uint64_t allowance_;
};

std::optional<Version> stated_target(Bytes file, const std::vector<Chunk>& chunks) {
  constexpr std::uint64_t constants_offset = 60;
  const Chunk* options = find_chunk(chunks, "OPTN");
  if (options == nullptr) {
    return std::nullopt;
  }
  std::uint64_t place = options->address + constants_offset;
  std::uint32_t count = word_at(file, place);
  for (place += 4; count > 0 && place + 8 <= options->end(); --count, place += 8) {
    if (text_at(file, word_at(file, place)) == target_constant) {
      return parse_target(text_at(file, word_at(file, place + 4)).value_or(""));
    }
  }
  return std::nullopt;
}

}  // namespace

Release first_release_with(std::string_view chunk) {
  static constexpr auto newcomers = std::to_array<std::pair<std::string_view, Release>>({
      {"EMBI", {2}},
      {"TGIN", {2, 2, 1}},
      {"ACRV", {2, 3}},
      {"SEQN", {2, 3}},
      {"TAGS", {2, 3}},
      {"FEDS", {2, 3, 6}},
      {"FEAT", {2022, 8}},
      {"PSEM", {2023, 2}},
      {"PSYS", {2023, 2}},
      {"UILR", {2024, 13}},
  });
  for (const auto& [name, release] : newcomers) {
    if (name == chunk) {
      return release;
    }
  }
  return {};
}

Version detect_version(Bytes file, const std::vector<Chunk>& chunks) {
  const std::uint64_t general = find_chunk(chunks, "GEN8")->address;
  Version version;
  version.bytecode = static_cast<int>(word_at(file, general) >> 8 & 0xFF);
  version.release = {word_at(file, general + 44), word_at(file, general + 48),
                     word_at(file, general + 52), word_at(file, general + 56)};
  if (!version.is_studio2()) {
    return version;
  }
  const Version detected = LayoutDetective(file, chunks, version).detect();
  std::optional<Version> stated = stated_target(file, chunks);
  if (!stated || stated->release < detected.release) {
    return detected;
  }
  stated->bytecode = version.bytecode;
  return *stated;
}

}  // namespace windlass::formats
