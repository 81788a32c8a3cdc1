#include "formats/text/po.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::formats {
namespace {

constexpr std::string_view po_escaped = "\\\"\n\r\t\a\b\f\v", po_letters = "\\\"nrtabfv";

class PoParser {
 public:
  explicit PoParser(const std::string& name) : name_(name) {}

  std::vector<Message> parse(std::string_view text) {
    for (const std::string_view line : split_lines(text)) {
      ++line_;
      read_line(trim(line));
    }
    if (state_ == State::Context || state_ == State::Source) {
      refuse("the file ends before this entry's msgstr");
    }
    finish_message();
    return std::move(messages_);
  }

 private:
  /// The last keyword of the entry that is being read.
  enum class State { Between, Context, Source, Translation };

  [[noreturn]] void refuse(std::string_view cause) const { fail("{}:{}: {}", name_, line_, cause); }

  void finish_message() {
    if (state_ != State::Translation) {
      return;
    }
    if (!is_valid_utf8(message_.translation)) {
      fail("{}:{}: the escapes in this entry do not give UTF-8", name_, message_.line);
    }
    if (!message_.source.empty()) {
      messages_.push_back(std::move(message_));
    }
    message_ = {};
    state_ = State::Between;
    field_ = nullptr;
  }

  void read_line(std::string_view line) {
    if (line.starts_with('#')) {
      // The flags above an obsolete entry are its own.
      finish_message();
      message_.is_fuzzy = !line.starts_with("#~") &&
                          (message_.is_fuzzy || (line.starts_with("#,") &&
                                                 line.find("fuzzy") != std::string_view::npos));
    } else if (!line.empty()) {
      const std::size_t quote_at = std::min(line.find('"'), line.size());
      if (quote_at > 0) {
        begin_field(trim(line.substr(0, quote_at)));
      }
      if (field_ == nullptr || quote_at == line.size()) {
        refuse("a text in quotes must follow msgid, msgstr or msgctxt");
      }
      read_strings(line.substr(quote_at));
    }
  }

  void begin_field(std::string_view keyword) {
    if (keyword == "msgctxt" || keyword == "msgid") {
      finish_message();
      if (state_ == State::Source || (state_ == State::Context && keyword == "msgctxt")) {
        refuse("the entry above this one has no msgstr");
      }
      message_.line = state_ == State::Between ? line_ : message_.line;
      state_ = keyword == "msgid" ? State::Source : State::Context;
      field_ = keyword == "msgid" ? &message_.source : &message_.context;
    } else if ((keyword == "msgstr" || keyword == "msgstr[0]") && state_ == State::Source) {
      state_ = State::Translation;
      field_ = &message_.translation;
    } else if ((keyword == "msgid_plural" && state_ == State::Source) ||
               (keyword.starts_with("msgstr[") && state_ == State::Translation)) {
      field_ = &unused_;
    } else if (keyword == "msgstr") {
      refuse("this msgstr has no msgid of its own");
    } else {
      refuse(keyword.find("\u201C") != std::string_view::npos
                 ? "a text stands in straight quotes, not in curly ones"
                 : fmt::format("{} is none of msgctxt, msgid and msgstr",
                               quote(keyword.substr(0, 40))));
    }
  }

  void read_strings(std::string_view rest) {
    while (!rest.empty() && rest[0] != '#') {
      if (rest[0] != '"') {
        refuse(R"(text follows the closing quote. A quote within a text is written \")");
      }
      for (rest.remove_prefix(1); !rest.starts_with('"');) {
        if (rest.empty() || rest == "\\") {
          refuse("the closing quote is missing");
        }
        const char c = rest[0];
        rest.remove_prefix(1);
        *field_ += c == '\\' ? take_escape(rest) : c;
      }
      rest = trim(rest.substr(1));
    }
  }

  char take_escape(std::string_view& rest) const {
    if (const std::size_t known = po_letters.find(rest[0]); known != std::string_view::npos) {
      rest.remove_prefix(1);
      return po_escaped[known];
    }
    const bool is_hex = rest[0] == 'x';
    const std::string_view digits = is_hex ? rest.substr(1, 2) : rest.substr(0, 3);
    unsigned value = 0;
    const char* end =
        std::from_chars(digits.data(), digits.data() + digits.size(), value, is_hex ? 16 : 8).ptr;
    if (end == digits.data()) {
      refuse(R"(this escape is unknown. A backslash is written \\)");
    }
    rest.remove_prefix(end - rest.data());
    return static_cast<char>(value);
  }

  const std::string& name_;
  std::vector<Message> messages_;
  Message message_;
  State state_ = State::Between;
  std::string* field_ = nullptr;
  std::string unused_;
  std::size_t line_ = 0;
};

/// A text of several lines gets a line of the file for each.
void put_po_field(std::string& out, std::string_view keyword, std::string_view text) {
  const bool is_tall = text.substr(0, text.size() - 1).find('\n') != std::string_view::npos;
  out.append(keyword).append(is_tall ? " \"\"\n\"" : " \"");
  for (const char& c : text) {
    if (const std::size_t known = po_escaped.find(c); known != std::string_view::npos) {
      out += {'\\', po_letters[known]};
    } else if (static_cast<unsigned char>(c) < ' ') {
      out += fmt::format("\\{:03o}", static_cast<int>(c));
    } else {
      out += c;
    }
    out += c == '\n' && &c != &text.back() ? "\"\n\"" : "";
  }
  out += "\"\n";
}

}  // namespace

std::string po_charset(std::string_view raw) {
  constexpr std::string_view mark = "charset=";
  const std::size_t at = raw.find(mark);
  if (at == std::string_view::npos) {
    return "";
  }
  const std::string_view rest = raw.substr(at + mark.size(), 40);
  std::string name = ascii_lower(rest.substr(0, rest.find_first_of("\\\" \r\n")));
  return name == "utf-8" || name == "utf8" || name == "charset" ? "" : name;
}

std::vector<Message> parse_po(std::string_view text, const std::string& name) {
  return PoParser(name).parse(text);
}

std::string write_po(const std::vector<Message>& messages, std::string_view project) {
  std::string out;
  put_po_field(out, "msgid", "");
  put_po_field(out, "msgstr",
               fmt::format("Project-Id-Version: {}\nPO-Revision-Date: \nLast-Translator: \n"
                           "Language-Team: \nLanguage: \nMIME-Version: 1.0\n"
                           "Content-Type: text/plain; charset=UTF-8\n"
                           "Content-Transfer-Encoding: 8bit\nX-Windlass-Format: 1\n",
                           printable(project)));
  for (const Message& message : messages) {
    out += '\n';
    for (const std::string& comment : message.comments) {
      for (const std::string_view line : split_lines(comment)) {
        // gettext would join the next line to one that ends in a backslash.
        out += fmt::format("#. {}{}\n", printable(line), line.ends_with('\\') ? " " : "");
      }
    }
    out += message.reference.empty() ? "" : fmt::format("#: {}\n", message.reference);
    out += message.is_fuzzy ? "#, fuzzy\n" : "";
    if (!message.context.empty()) {
      put_po_field(out, "msgctxt", message.context);
    }
    put_po_field(out, "msgid", message.source);
    put_po_field(out, "msgstr", message.translation);
  }
  return out;
}

}  // namespace windlass::formats
