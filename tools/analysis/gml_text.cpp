#include "tools/analysis/gml_text.h"

#include <algorithm>
#include <unordered_set>

#include "formats/base/text.h"
#include "tools/analysis/highlight.h"

namespace windlass::tools {
namespace {

bool is_word(const ShadedText& piece) {
  return piece.shade == Shade::Name || piece.shade == Shade::Call;
}

/// The words, literals and signs of a text, without its spaces and comments.
std::vector<ShadedText> significant_pieces(std::string_view text, bool has_escapes) {
  std::vector<ShadedText> pieces = highlight(text, has_escapes);
  for (ShadedText& piece : pieces) {
    piece.text = piece.shade == Shade::Plain ? trim(piece.text) : piece.text;
  }
  std::erase_if(pieces, [](const ShadedText& piece) {
    return piece.shade == Shade::Comment || piece.text.empty();
  });
  return pieces;
}

int bracket_change(std::string_view sign) {
  if (sign == "(" || sign == "[" || sign == "{") {
    return 1;
  }
  return sign == ")" || sign == "]" || sign == "}" ? -1 : 0;
}

class DeclarationFinder {
 public:
  DeclarationFinder(std::string_view text, bool has_escapes)
      : text_(text), pieces_(significant_pieces(text, has_escapes)) {}

  std::vector<Declaration> run() {
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      const std::string_view here = at(i);
      depth_ = std::max(0, depth_ + bracket_change(here));
      if (here == "function") {
        read_function(i);
      } else if (here == "#" && at(i + 1) == "macro") {
        read_macro(i);
      } else if (here == "enum" && is_name(i + 1) && at(i + 2) == "{") {
        read_enum(i);
      } else if (here == "var" || here == "globalvar") {
        read_list(i + 1, here == "var" ? Kind::Local : Kind::Global, {}, true);
      } else if (is_name(i) && at(i + 1) == "=" && at(i + 2) != "=") {
        read_assignment(i);
      }
    }
    return std::move(found_);
  }

 private:
  using Kind = Declaration::Kind;

  /// Empty outside the text, also for an index that has wrapped below 0.
  std::string_view at(std::size_t i) const { return i < pieces_.size() ? pieces_[i].text : ""; }
  bool is_name(std::size_t i) const { return i < pieces_.size() && is_word(pieces_[i]); }
  std::size_t offset(std::size_t i) const {
    return i < pieces_.size() ? offset_in(text_, pieces_[i].text) : text_.size();
  }
  std::string_view between(std::size_t from, std::size_t to) const {
    return text_.substr(from, std::min(to, text_.size()) - from);
  }
  std::size_t closing(std::size_t open) const {
    for (int depth = 0; open < pieces_.size(); ++open) {
      depth += bracket_change(at(open));
      if (depth == 0) {
        break;
      }
    }
    return open;
  }
  void add(Kind kind, std::string_view name, std::string_view owner, std::string_view detail) {
    found_.push_back({kind, name, owner, detail, depth_ == 0});
    known_.insert(name);
  }

  /// Both `function name(` and the method `name = function(` or `name: function(`.
  void read_function(std::size_t i) {
    const std::size_t open = is_name(i + 1) ? i + 2 : i + 1;
    if (at(open) != "(") {
      return;
    }
    const std::string_view parameters = between(offset(open) + 1, offset(closing(open)));
    if (is_name(i + 1)) {
      add(Kind::Function, at(i + 1), {}, parameters);
    } else if ((at(i - 1) == "=" || at(i - 1) == ":") && is_name(i - 2)) {
      add(Kind::Function, at(i - 2), {}, parameters);
      found_.back().is_top_level = false;
    }
    read_list(open + 1, Kind::Local, {}, false);
  }

  void read_macro(std::size_t i) {
    // `#macro Config:NAME value` holds for one configuration.
    const std::size_t name = at(i + 3) == ":" ? i + 4 : i + 2;
    std::size_t end = line_end(text_, offset(i));
    while (end < text_.size() && trim(text_.substr(0, end)).ends_with('\\')) {
      end = line_end(text_, end + 1);
    }
    if (is_name(name)) {
      add(Kind::Macro, at(name), name == i + 4 ? at(i + 2) : "", between(offset(i), end));
    }
  }

  void read_enum(std::size_t i) {
    add(Kind::Enum, at(i + 1), {}, between(offset(i), offset(closing(i + 2)) + 1));
    read_list(i + 3, Kind::EnumMember, at(i + 1), false);
  }

  /// Names with commas between them, each perhaps with a value.
  void read_list(std::size_t i, Kind kind, std::string_view owner, bool ends_with_line) {
    bool wants_name = true;
    for (int depth = 0; i < pieces_.size() && depth >= 0 && at(i) != ";"; ++i) {
      if (ends_with_line && depth == 0 && !wants_name &&
          between(offset(i - 1), offset(i)).find('\n') != std::string_view::npos) {
        return;
      }
      if (wants_name && is_name(i)) {
        add(kind, at(i), owner, {});
      }
      depth += bracket_change(at(i));
      wants_name = depth == 0 && at(i) == ",";
    }
  }

  void read_assignment(std::size_t i) {
    const bool is_global = at(i - 1) == "." && at(i - 2) == "global";
    if (at(i + 2) != "function" && !known_.contains(at(i))) {
      add(Kind::Variable, at(i), is_global ? "global" : "", {});
    }
  }

  std::string_view text_;
  std::vector<ShadedText> pieces_;
  std::vector<Declaration> found_;
  std::unordered_set<std::string_view> known_;
  int depth_ = 0;
};

}  // namespace

std::string_view word_before(std::string_view text, std::size_t offset) {
  offset = std::min(offset, text.size());
  std::size_t start = offset;
  while (start > 0 && is_name_character(text[start - 1])) {
    --start;
  }
  return text.substr(start, offset - start);
}

std::string_view word_at(std::string_view text, std::size_t offset) {
  while (offset < text.size() && is_name_character(text[offset])) {
    ++offset;
  }
  return word_before(text, offset);
}

std::optional<std::string_view> owner_of(std::string_view text, std::string_view word) {
  const std::size_t start = offset_in(text, word);
  if (start == 0 || text[start - 1] != '.') {
    return std::nullopt;
  }
  return word_before(text, start - 1);
}

std::size_t line_start(std::string_view text, std::size_t offset) {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

std::size_t line_end(std::string_view text, std::size_t offset) {
  return std::min(text.find('\n', offset), text.size());
}

std::size_t offset_of_line(std::string_view text, std::uint32_t line) {
  std::size_t offset = 0;
  for (; line > 1 && offset < text.size(); --line) {
    offset = std::min(line_end(text, offset) + 1, text.size());
  }
  return offset;
}

std::uint32_t line_of_offset(std::string_view text, std::size_t offset) {
  return static_cast<std::uint32_t>(std::ranges::count(text.substr(0, offset), '\n')) + 1;
}

std::optional<OpenCall> call_at(std::string_view text, std::size_t offset, bool has_escapes) {
  std::vector<OpenCall> open;
  std::string_view last_word;
  for (const ShadedText& piece : significant_pieces(text.substr(0, offset), has_escapes)) {
    if (const int change = bracket_change(piece.text); change > 0) {
      open.push_back({piece.text == "(" ? last_word : ""});
    } else if (change < 0 && !open.empty()) {
      open.pop_back();
    } else if (piece.text == "," && !open.empty()) {
      ++open.back().argument;
    }
    last_word = is_word(piece) ? piece.text : "";
  }
  while (!open.empty() && open.back().function.empty()) {
    open.pop_back();
  }
  return open.empty() ? std::nullopt : std::optional(open.back());
}

bool is_in_string_or_comment(std::string_view text, std::size_t offset, bool has_escapes) {
  // What is still open swallows one more character.
  const std::string probe = std::string(text.substr(0, offset)) + 'x';
  const Shade shade = highlight(probe, has_escapes).back().shade;
  return shade == Shade::String || shade == Shade::Comment;
}

std::vector<Declaration> find_declarations(std::string_view text, bool has_escapes) {
  return DeclarationFinder(text, has_escapes).run();
}

std::vector<std::size_t> find_word(std::string_view text, std::string_view name, bool has_escapes) {
  std::vector<std::size_t> offsets;
  if (!name.empty() && text.find(name) != std::string_view::npos) {
    for (const ShadedText& piece : highlight(text, has_escapes)) {
      if (is_word(piece) && piece.text == name) {
        offsets.push_back(offset_in(text, piece.text));
      }
    }
  }
  return offsets;
}

std::string comment_above(std::string_view text, std::size_t offset) {
  std::string comment;
  for (std::size_t start = line_start(text, offset); start > 0;) {
    const std::size_t end = start - 1;
    start = line_start(text, end);
    const std::string_view line = trim(text.substr(start, end - start));
    if (!line.starts_with("//")) {
      break;
    }
    const std::size_t words = std::min(line.find_first_not_of('/'), line.size());
    comment.insert(0, std::string(trim(line.substr(words))) + '\n');
  }
  return std::string(trim(comment));
}

}  // namespace windlass::tools
