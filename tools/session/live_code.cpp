#include "tools/session/live_code.h"

#include <algorithm>
#include <utility>

#include "engine/game.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "formats/datawin/entry_source.h"
#include "formats/datawin/game_data.h"
#include "tools/asm/disassembler.h"
#include "tools/session/live_mods.h"
#include "vm/core/script_backend.h"

namespace windlass::tools {
namespace {

const GuestBinding* guest_bound_to(const LiveMods& mods, CodeId entry) {
  const std::vector<GuestBinding>& guests = mods.applied().guests;
  const auto found = std::ranges::find(guests, entry, &GuestBinding::entry);
  return found != guests.end() ? &*found : nullptr;
}

const ModSource* mod_source_of(const LiveMods& mods, CodeId entry) {
  for (const ModSource& source : mods.applied().sources) {
    if (source.compiled.entry == entry) {
      return &source;
    }
  }
  return nullptr;
}

const formats::EntrySource* source_of(const formats::GameData& game, CodeId entry) {
  return entry.within(game.code) ? game.code[entry.index()].source.get() : nullptr;
}

void list_bytecode(const formats::GameData& game, Listing& listing) {
  const std::vector<formats::Instruction> code = formats::decode_entry(game, listing.entry);
  for (const formats::Instruction& instruction : code) {
    const auto target = static_cast<std::size_t>(instruction.target);
    const std::string label = target < code.size() ? std::to_string(code[target].offset) : "end";
    listing.bytecode.push_back({instruction.offset, listing.line_at(instruction.offset),
                                format_instruction(game, instruction, label)});
  }
}

}  // namespace

std::uint32_t Listing::line_at(std::uint32_t position) const {
  const auto after = std::ranges::upper_bound(marks, position, {}, &LineMark::offset);
  return after != marks.begin() ? std::prev(after)->line : marks.empty() ? 0 : marks[0].line;
}

std::optional<LineMark> Listing::place_for(std::uint32_t line) const {
  std::optional<LineMark> best;
  for (const LineMark& mark : marks) {
    if (mark.line >= line && (!best || mark.line < best->line)) {
      best = mark;
    }
  }
  return best;
}

LiveCode::LiveCode(engine::Game& game, const LiveMods& mods) : game_(game), mods_(mods) {}

LiveCode::~LiveCode() = default;

std::shared_ptr<Listing> LiveCode::blank_listing(CodeId entry) const {
  auto made = std::make_shared<Listing>();
  made->entry = entry;
  made->name = entry.within(game_.data().code) ? game_.data().code[entry.index()].name : "";
  return made;
}

std::shared_ptr<const Listing> LiveCode::listing(CodeId entry) {
  const std::vector<formats::CodeEntry>& code = game_.data().code;
  if (entry.within(code) && code[entry.index()].parent && guest_bound_to(mods_, entry) == nullptr) {
    entry = code[entry.index()].parent;
  }
  if (!listings_.contains(entry)) {
    const std::shared_ptr<Listing> made = blank_listing(entry);
    try {
      read_source(*made);
      finish(made);
    } catch (const Error& error) {
      made->text = fmt::format("// {}", error.what());
      made->language = Listing::Language::Assembly;
      made->lines = highlight_lines(made->text, false);
      listings_[entry] = made;
    }
  }
  return listings_[entry];
}

std::shared_ptr<const Listing> LiveCode::listing(const vm::Activation& call) {
  const auto found = outdated_calls_.find(&call.program());
  return found != outdated_calls_.end() ? found->second : listing(call.program().entry);
}

void LiveCode::read_source(Listing& listing) {
  if (const GuestBinding* guest = guest_bound_to(mods_, listing.entry)) {
    listing.language = Listing::Language::Guest;
    listing.file = guest->file;
    std::uint32_t number = 0;
    for (const vm::ListingLine& line : game_.program(listing.entry).disassemble()) {
      listing.text += line.text + '\n';
      ++number;
      // A directive never runs, so a breakpoint on it moves on to the next instruction.
      if (!line.text.empty() && !line.text.starts_with('.')) {
        listing.marks.push_back({line.position, number});
      }
    }
    std::ranges::stable_sort(listing.marks, {}, &LineMark::offset);
  } else if (const ModSource* source = mod_source_of(mods_, listing.entry)) {
    listing.file = source->file;
    listing.text = source->text;
    listing.marks = source->compiled.lines;
  } else if (const formats::EntrySource* map = source_of(*mods_.data(), listing.entry)) {
    listing.file = map->file;
    listing.text = map->text;
    for (const formats::EntrySource::Mark& mark : map->marks) {
      listing.marks.push_back({mark.offset, mark.line});
    }
  } else if (listing.entry.within(mods_.data()->code)) {
    if (!decompiler_) {
      decompiler_ = std::make_unique<Decompiler>(*mods_.data());
    }
    DecompiledEntry decompiled = decompiler_->decompile(listing.entry);
    listing.language =
        decompiled.is_assembly ? Listing::Language::Assembly : Listing::Language::Gml;
    listing.text = std::move(decompiled.text);
    listing.marks = std::move(decompiled.lines);
  } else {
    fail("This code was typed into the console.");
  }
}

void LiveCode::finish(const std::shared_ptr<Listing>& listing) {
  listing->lines = highlight_lines(listing->text, game_.data().version.is_studio2());
  if (listing->language == Listing::Language::Gml) {
    list_bytecode(game_.data(), *listing);
  }
  listings_[listing->entry] = listing;
}

void LiveCode::compile(CodeId entry, const std::string& text) {
  const std::shared_ptr<Listing> made = blank_listing(entry);
  auto changed = std::make_shared<formats::GameData>(game_.data());
  std::vector<GmlSource> sources{{made->name, "", text}};
  if (const formats::EntrySource* map = source_of(*changed, entry)) {
    made->file = sources[0].file = map->file;
    sources[0].first_line = map->first_line;
  }
  // The text may use the macros and enums of the mods' other files.
  for (const ModSource& source : mods_.applied().sources) {
    const CodeId other = source.compiled.entry;
    const std::string& now = is_edited(other) ? edits_[other].text : source.text;
    const auto has = [&](std::string_view word) { return now.find(word) != std::string::npos; };
    if (other != entry && (has("#macro") || has("enum") || has("globalvar"))) {
      sources.push_back({changed->code[other.index()].name, source.file, now});
    }
  }
  made->marks = compile_gml(*changed, sources, game_.builtins())[0].lines;
  made->text = text;
  for (const vm::Activation* call = game_.activation; call != nullptr; call = call->caller) {
    outdated_calls_.emplace(&call->program(), listing(*call));
  }
  install(std::move(changed));
  finish(made);
}

void LiveCode::install(std::shared_ptr<const formats::GameData> data) {
  replaced_.push_back(game_.shared_data());
  game_.replace_data(std::move(data));
}

void LiveCode::edit(CodeId entry, const std::string& text) {
  const std::shared_ptr<const Listing> before = listing(entry);
  compile(before->entry, text);
  Edit& noted = edits_.try_emplace(before->entry, Edit{before->text}).first->second;
  noted.text = text;
  if (noted.text == noted.original) {
    edits_.erase(before->entry);
  }
}

void LiveCode::revert(CodeId entry) {
  if (is_edited(entry)) {
    edit(entry, std::string(edits_[entry].original));
  }
}

void LiveCode::save_as_mod(const std::string& folder) const {
  if (folder.empty()) {
    fail("the mod needs a folder");
  }
  for (const auto& [entry, edit] : edits_) {
    const std::string file = FileNamer().file_for(game_.data().code[entry.index()].name) + ".gml";
    write_file(join_path(join_path(folder, "code"), file), as_bytes(edit.text));
  }
  if (const std::string manifest = join_path(folder, "mod.toml"); !is_file(manifest)) {
    write_file(manifest, as_bytes("format = 1\nversion = \"1.0\"\n"));
  }
}

ScopedSnippet LiveCode::snippet(const std::string& text, const std::vector<std::string>& locals) {
  const std::pair key(text, locals);
  if (!snippets_.contains(key)) {
    auto changed = std::make_shared<formats::GameData>(game_.data());
    ScopedSnippet compiled = compile_scoped_snippet(*changed, text, locals, game_.builtins());
    install(std::move(changed));
    snippets_[key] = std::move(compiled);
  }
  return snippets_[key];
}

void LiveCode::follow_mods() {
  decompiler_.reset();
  listings_.clear();
  snippets_.clear();
  replaced_.clear();
  // An edit that has been saved into one of the mods is no longer an edit.
  for (const auto& [entry, kept] : std::exchange(edits_, {})) {
    try {
      if (listing(entry)->language == Listing::Language::Gml && listing(entry)->text != kept.text) {
        edit(entry, kept.text);
      }
    } catch (const Error& error) {
      edits_[entry] = kept;
      game_.warn(fmt::format("An edit no longer fits the mods:\n{}", error.what()));
    }
  }
}

void LiveCode::tidy_up() {
  constexpr std::size_t most_replaced = 8;
  outdated_calls_.clear();
  if (replaced_.size() > most_replaced) {
    game_.reload(game_.shared_data());
    replaced_.clear();
  }
}

}  // namespace windlass::tools
