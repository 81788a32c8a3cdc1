#include "tools/mod/translation/catalogue_files.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/text.h"
#include "formats/text/csv.h"
#include "tools/mod/json/properties.h"
#include "tools/mod/translation/occurrences.h"

namespace windlass::tools {
namespace {

using formats::CsvRow;
using formats::Message;

struct Columns {
  std::optional<std::size_t> context, source, translation;
};

Columns columns_of(const CsvRow& heading) {
  Columns columns;
  for (std::size_t i = heading.cells.size(); i-- > 0;) {
    const std::string name = ascii_lower(trim(heading.cells[i]));
    columns.context = name == "context" || name == "msgctxt" ? i : columns.context;
    columns.source = name == "source" || name == "msgid" ? i : columns.source;
    columns.translation =
        name == "translation" || name == "target" || name == "msgstr" ? i : columns.translation;
  }
  return columns;
}

std::vector<Message> messages_of_rows(const std::vector<CsvRow>& rows, const std::string& path) {
  const Columns columns = columns_of(rows[0]);
  std::vector<Message> messages;
  for (const CsvRow& row : std::span(rows).subspan(1)) {
    const auto cell = [&](std::optional<std::size_t> column) {
      return column && *column < row.cells.size() ? formats::unguard_cell(row.cells[*column]) : "";
    };
    if (std::any_of(row.cells.begin() + std::min(std::ssize(rows[0].cells), std::ssize(row.cells)),
                    row.cells.end(), [](const std::string& one) { return !trim(one).empty(); })) {
      fail(
          "{}:{}: this row has more cells than the heading. A cell that holds the separator must "
          "be in quotes",
          path, row.line);
    }
    if (!cell(columns.source).empty() && row.cells != rows[0].cells) {
      Message& message =
          messages.emplace_back(Message{std::string(trim(cell(columns.context))),
                                        cell(columns.source), cell(columns.translation)});
      message.line = row.line;
      // Blank is not translated yet.
      message.translation = trim(message.translation).empty() ? "" : message.translation;
    }
  }
  return messages;
}

/// The heading is the first line that names the columns. It shows the separator too, which a
/// spreadsheet chooses by its country.
std::vector<Message> read_table(std::string text, const std::string& path) {
  constexpr int max_lines_above = 20;
  std::size_t start = 0;
  for (int line = 0; line < max_lines_above && start < text.size(); ++line) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    std::string heading = text.substr(start, end - start);
    std::erase(heading, '"');
    for (const char separator : {',', ';', '\t', '|'}) {
      const std::vector<CsvRow> rows = formats::parse_csv(heading, separator, path);
      if (!rows.empty() && columns_of(rows[0]).source && columns_of(rows[0]).translation) {
        text.replace(0, start, line, '\n');
        // Who types a space after the separator in the heading does so in the rows too.
        const bool is_spaced = rows[0].cells.back().starts_with(' ');
        return messages_of_rows(formats::parse_csv(text, separator, path, is_spaced), path);
      }
    }
    start = end + 1;
  }
  fail("{}: has no heading that names the columns source and translation", path);
}

/// Whether gettext can hold the text, and there is something to translate.
bool is_translatable(const Occurrence& one) {
  return one.use != TextUse::Hidden && is_valid_utf8(one.text) && !trim(one.text).empty() &&
         one.text.find_first_of(std::string_view("\0\4", 2)) == std::string::npos;
}

std::string note_on(const formats::GameData& game, const Occurrence& one,
                    const std::map<std::string_view, const Occurrence*>& risky) {
  if (one.use == TextUse::Compared) {
    return "Code compares this text. Translate it as where it is set, or leave both.";
  }
  if (const std::string_view use = describe_use(one.use); !use.empty()) {
    return fmt::format("Do not translate: this is {}.", use);
  }
  if (one.use == TextUse::Shown) {
    return "";
  }
  if (const auto other = risky.find(one.text); other != risky.end()) {
    return fmt::format("Take care: in {} the same text is {}.", other->second->context,
                       describe_use(other->second->use));
  }
  for (const TextUse use : {TextUse::Layer, TextUse::Asset}) {
    if (one.text.size() < 64 && one.text.find(' ') == std::string::npos &&
        names_something(game, use, one.text)) {
      return fmt::format("Take care: this is also {}.", describe_use(use));
    }
  }
  return "";
}

std::string shortened(std::string_view line) {
  constexpr int max_characters = 200;
  std::string_view rest = line;
  for (int i = 0; i < max_characters && !rest.empty(); ++i) {
    take_code_point(rest);
  }
  return fmt::format("{}{}", line.substr(0, line.size() - rest.size()), rest.empty() ? "" : "...");
}

/// The comments of each are a note and the line of code; either may be empty.
std::vector<Message> describe_texts(formats::GameData& game) {
  const Decompiler decompiler(game);
  const std::vector<Occurrence> found = find_occurrences(game, &decompiler);
  std::map<std::string_view, const Occurrence*> risky;
  for (const Occurrence& one : found) {
    if (!describe_use(one.use).empty()) {
      risky.emplace(one.text, &one);
    }
  }
  std::vector<Message> messages;
  std::set<std::pair<std::string_view, std::string_view>> seen;
  CodeId current;
  DecompiledEntry code;
  std::vector<std::string_view> lines;
  for (const Occurrence& one : found) {
    if (!is_translatable(one) || !is_valid_utf8(one.context) ||
        !seen.emplace(one.context, one.text).second) {
      continue;
    }
    Message& message =
        messages.emplace_back(Message{one.context, one.text, "", {note_on(game, one, risky), ""}});
    if (!one.entry) {
      continue;
    }
    if (std::exchange(current, one.entry) != one.entry) {
      code = decompiler.decompile(one.entry);
      lines = split_lines(code.text);
    }
    const std::uint32_t line = code.line_at(one.offset);
    message.reference =
        fmt::format("{}.gml:{}", printable(game.code[one.entry.index()].name), line);
    message.comments[1] = line - 1 < lines.size() ? shortened(trim(lines[line - 1])) : "";
  }
  return messages;
}

std::string write_table(const std::vector<Message>& messages) {
  // Excel takes a file without this mark to be in the system's code page.
  std::string table =
      "\xEF\xBB\xBF"
      "context,source,translation,note,place,code\r\n";
  for (const Message& message : messages) {
    std::array cells{message.context,     message.source,    message.translation,
                     message.comments[0], message.reference, message.comments[1]};
    std::ranges::transform(cells, cells.begin(), formats::guard_cell);
    table += formats::csv_row(cells);
  }
  return table;
}

}  // namespace

bool is_translation_file(const ModFile& file) {
  return file.ending == ".po" || file.ending == ".csv" || file.ending == ".json";
}

std::vector<Message> read_translations(const ModFile& file) {
  if (file.ending == ".po") {
    return formats::parse_po(file.read_text(), file.path);
  }
  if (file.ending == ".csv") {
    return read_table(file.read_text(), file.path);
  }
  std::vector<Message> messages;
  for (const auto& [source, translation] : Properties::parse(file.read_text(), file.path).texts()) {
    messages.push_back({"", source, translation});
  }
  return messages;
}

bool is_catalogue_name(std::string_view path) {
  const std::string lower = ascii_lower(path);
  return lower.ends_with(".po") || lower.ends_with(".pot") || lower.ends_with(".csv");
}

std::size_t export_texts(formats::GameData game, const std::string& path) {
  const std::vector<Message> messages = describe_texts(game);
  write_file(path, as_bytes(ascii_lower(path).ends_with(".csv")
                                ? write_table(messages)
                                : formats::write_po(messages, game.general.name)));
  return messages.size();
}

}  // namespace windlass::tools
