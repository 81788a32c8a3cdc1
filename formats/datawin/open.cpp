#include <algorithm>
#include <array>
#include <cstdlib>

#include "formats/archive/archive.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/datawin/game_data.h"
#include "formats/iff/iff.h"

namespace windlass::formats {
namespace {

/// A zip may hold a self-extracting program, which holds a cabinet.
constexpr int max_archive_depth = 3;

std::optional<Release> layout_from_environment() {
  const char* text = std::getenv("WINDLASS_LAYOUT");
  if (text == nullptr || *text == 0) {
    return std::nullopt;
  }
  const auto release = parse_release(text);
  if (!release) {
    fail("WINDLASS_LAYOUT is {}, but must be a release of GameMaker such as 2.3.7 or 2023.8",
         quote(text));
  }
  return release;
}

bool contains(Bytes bytes, std::string_view mark) {
  return as_text(bytes).find(mark) != std::string_view::npos;
}

bool is_program(Bytes bytes) {
  return as_text(bytes).starts_with("MZ") || as_text(bytes).starts_with("\177ELF");
}

/// Some runners carry their data file inside.
std::optional<std::size_t> embedded_data_file(Bytes program) {
  const std::string_view text = as_text(program);
  for (auto at = text.find("GEN8", 8); at != std::string_view::npos;
       at = text.find("GEN8", at + 1)) {
    if (text.substr(at - 8).starts_with("FORM") && word_at(program, at - 4) <= text.size() - at &&
        word_at(program, at + 4) < word_at(program, at - 4)) {
      return at - 8;
    }
  }
  return std::nullopt;
}

bool is_game_maker_8(Bytes program) {
  // They are Delphi programs. Up to 8.0 their data begins with this number, at a fixed place.
  constexpr std::uint32_t mark = 1234321;
  return contains(program, "TRunnerForm") || word_at(program, 2000000) == mark ||
         word_at(program, 1980000) == mark ||
         (contains(program, "Borland\\Delphi") && contains(program, "YoYoGames"));
}

/// Says what a file is that cannot be opened, and what to do.
std::string describe_stranger(Bytes bytes) {
  const std::string_view text = as_text(bytes);
  const std::string start = ascii_lower(trim(text.substr(0, 256)));
  if (text.empty()) {
    return "is empty. The download or copy may have failed";
  }
  if (start.starts_with("version https://git-lfs")) {
    return "is a Git LFS pointer, not the file itself. Run `git lfs pull` in its repository, or "
           "download the file from the repository's web page";
  }
  if (start.starts_with("<!doctype html") || start.starts_with("<html")) {
    return "is a web page, not a game. Download the file itself (on GitHub: Download raw file)";
  }
  if (word_at(bytes, 0) == 1234321) {
    return "is a project of GameMaker 8 or older. Windlass opens compiled games of GameMaker: "
           "Studio and later";
  }
  if (start.starts_with("\xD0\xCF\x11\xE0") ||
      (is_program(bytes) && (contains(bytes, "NullsoftInst") || contains(bytes, "Inno Setup")))) {
    return "is an installer that Windlass cannot open. Install the game, or unpack the installer "
           "with 7-Zip or innoextract, then name the folder that holds data.win";
  }
  if (is_program(bytes) && is_game_maker_8(bytes)) {
    return "is a game of GameMaker 8 or older, which has no data.win. Windlass opens games of "
           "GameMaker: Studio and later; try OpenGMK for this one";
  }
  if (is_program(bytes)) {
    return "is a program with no game inside it or beside it. Name the game's data.win or the "
           "folder that holds it";
  }
  if (std::string_view("FORM").starts_with(text)) {
    return "is cut off. Download or copy it again";
  }
  return "is not a GameMaker game. Name a data file (data.win, game.unx, game.ios, game.droid), "
         "its folder, or a zip, apk or self-extracting exe that holds one";
}

/// How likely a file is to be the game, by its name. Lower is likelier; nothing is not at all.
std::optional<int> rank_of(const std::string& path) {
  const std::string name = ascii_lower(path.substr(path.rfind('/') + 1));
  const auto ends_in = [&](std::initializer_list<std::string_view> endings) {
    return std::any_of(endings.begin(), endings.end(),
                       [&](auto end) { return name.ends_with(end); });
  };
  if (name == "data.win") {
    return 0;
  }
  if (name == "game.unx" || name == "game.ios" || name == "game.droid" || name == "game.win") {
    return 1;
  }
  if (ends_in({".win", ".unx", ".ios", ".droid"})) {
    return 2;
  }
  return ends_in({".exe", ".apk", ".zip", ".ipa"}) ? std::optional(3) : std::nullopt;
}

/// The likeliest files, of those the least deep.
std::vector<std::string> likeliest(const std::vector<std::string>& files, int worst_rank) {
  std::vector<std::string> best;
  std::array<std::ptrdiff_t, 3> best_score{2};
  for (const std::string& file : files) {
    const auto rank = rank_of(file);
    if (!rank || *rank > worst_rank || file.starts_with("__MACOSX/")) {
      continue;
    }
    const std::array<std::ptrdiff_t, 3> score{*rank / 3, std::count(file.begin(), file.end(), '/'),
                                              *rank};
    if (score < best_score) {
      best_score = score;
      best.clear();
    }
    if (score == best_score) {
      best.push_back(file);
    }
  }
  return best;
}

GameData open_file(const std::string& path, const std::string& shown, int depth);

GameData open_folder(const std::string& folder, const std::string& shown, int depth) {
  const auto open = [&](const std::string& file) {
    return open_file(join_path(folder, file), join_path(shown, file), depth);
  };
  std::vector<std::string> found = likeliest(list_files(folder, false), 2);
  if (found.empty()) {
    found = likeliest(list_files(folder), 3);
  }
  if (found.size() > 1 && rank_of(found[0]) == 3) {
    // Beside a game's own program there is often an uninstaller or a library's installer.
    std::erase_if(found, [&](const std::string& file) {
      const Blob bytes = read_file(join_path(folder, file));
      return is_program(bytes.bytes()) && !contains(embedded_archive(bytes.bytes()), "data.win");
    });
  }
  if (found.size() > 1) {
    fail("{}: holds several games, such as {} and {}. {} one of them", shown, found[0], found[1],
         depth > 0 ? "Unpack it and name" : "Name");
  }
  if (found.empty()) {
    fail(
        "{}: holds no data.win, game.unx, game.ios or game.droid. Windlass opens compiled games; "
        "a project must be exported by GameMaker first",
        shown);
  }
  return open(found[0]);
}

GameData open_archive(Bytes bytes, const std::string& shown, int depth) {
  if (depth == max_archive_depth) {
    fail("{}: is inside too many archives. Unpack it, then name the folder", shown);
  }
  auto folder = std::make_shared<TemporaryFolder>();
  unpack_archive(bytes, shown, folder->path());
  GameData game = open_folder(folder->path(), shown, depth + 1);
  if (!game.folder_owner) {
    game.folder_owner = std::move(folder);
  }
  return game;
}

GameData open_file(const std::string& path, const std::string& shown, int depth) {
  Blob file = read_file(path);
  const Bytes bytes = file.bytes();
  if (is_archive(bytes)) {
    return open_archive(bytes, shown, depth);
  }
  if (is_program(bytes)) {
    if (const Bytes archive = embedded_archive(bytes); !archive.empty()) {
      return open_archive(archive, shown, depth);
    }
    if (const auto start = embedded_data_file(bytes)) {
      file = file.slice(*start, word_at(bytes, *start + 4) + std::size_t{chunk_header_size});
    } else if (const auto beside = likeliest(list_files(parent_path(path), false), 1);
               beside.size() == 1 && !is_game_maker_8(bytes) && beside[0] != file_name(path)) {
      // The runner stands for the game beside it.
      return open_file(join_path(parent_path(path), beside[0]),
                       join_path(parent_path(shown), beside[0]), depth);
    }
  }
  if (!as_text(file.bytes()).starts_with("FORM")) {
    fail("{}: {}", shown, describe_stranger(file.bytes()));
  }
  GameData game = load_game(file, shown, layout_from_environment());
  game.folder = parent_path(path);
  return game;
}

}  // namespace

GameData open_game(const std::string& path) {
  return is_folder(path) ? open_folder(path, path, 0) : open_file(path, path, 0);
}

}  // namespace windlass::formats
