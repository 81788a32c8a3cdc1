#include "tools/project/json/document.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::tools::project {

class DocumentParser {
 public:
  explicit DocumentParser(Document& document)
      : document_(document), begin_(document.text_.c_str()), at_(begin_) {}

  void parse() {
    document_.items_.reserve(document_.text_.size() / 24 + 1);
    parse_value({}, 0);
    if (peek() != '\0') {
      refuse_unexpected("the end of the file");
    }
  }

 private:
  using Item = Document::Item;
  static constexpr int max_depth = 200;

  std::uint32_t offset() const { return static_cast<std::uint32_t>(at_ - begin_); }

  /// The text ends with a zero byte, which stops every loop.
  char peek() {
    while (*at_ == ' ' || *at_ == '\n' || *at_ == '\r' || *at_ == '\t') {
      ++at_;
    }
    return *at_;
  }

  [[noreturn]] void refuse(std::string_view reason) const {
    fail("{}: {}", document_.place_of(offset()), reason);
  }

  [[noreturn]] void refuse_unexpected(std::string_view expected) const {
    const std::string_view rest(at_);
    if (rest.starts_with("<<<<<<<") || rest.starts_with("=======")) {
      refuse("a merge conflict is unresolved here");
    }
    if (rest.starts_with("version https://git-lfs")) {
      refuse("this is a Git LFS pointer, not the file itself. Run: git lfs pull");
    }
    if (rest.empty()) {
      refuse(offset() == document_.text_.size() ? "the file is empty or cut off"
                                                : "the file has zero bytes in place of text");
    }
    refuse(fmt::format("expected {}, but found {}", expected,
                       quote(rest.substr(0, std::min<std::size_t>(rest.find('\n'), 20)))));
  }

  void scan_string(std::uint32_t& start, std::uint32_t& size) {
    ++at_;
    start = offset();
    while (*(at_ += std::strcspn(at_, "\"\\")) == '\\') {
      at_ += at_[1] != '\0' ? 2 : 1;
    }
    if (*at_ != '"') {
      at_ = begin_ + start;
      refuse("this string has no end, so the file may be cut off");
    }
    size = offset() - start;
    ++at_;
  }

  void scan_word(Item& item) {
    const std::string_view word(at_, std::strcspn(at_, ",]}:\" \t\r\n"));
    const bool is_number = !word.empty() && (word[0] == '-' || (word[0] >= '0' && word[0] <= '9'));
    if (!is_number && word != "true" && word != "false" && word != "null" && word != "NaN" &&
        word != "Infinity") {
      refuse_unexpected("a value");
    }
    item.type = word == "null" ? Document::Type::Null : Document::Type::Word;
    item.size = static_cast<std::uint32_t>(word.size());
    at_ += word.size();
  }

  void parse_items(Item& container, char closer, int depth) {
    if (depth > max_depth) {
      refuse(fmt::format("values are nested more than {} deep", max_depth));
    }
    for (++at_; peek() != closer;) {
      Item member;
      if (closer == '}') {
        if (peek() != '"') {
          refuse_unexpected("a name in quotes");
        }
        scan_string(member.key_start, member.key_size);
        container.has_config_values |=
            std::string_view(begin_ + member.key_start, member.key_size) == "ConfigValues";
        if (peek() != ':') {
          refuse_unexpected("a colon");
        }
        ++at_;
      }
      parse_value(member, depth + 1);
      if (peek() == ',') {
        ++at_;
      } else if (*at_ != closer) {
        refuse_unexpected(closer == '}' ? "a comma or }" : "a comma or ]");
      }
    }
    ++at_;
  }

  void parse_value(Item item, int depth) {
    const std::size_t index = document_.items_.size();
    document_.items_.emplace_back();
    const char first = peek();
    item.start = offset();
    if (first == '{' || first == '[') {
      item.type = first == '{' ? Document::Type::Object : Document::Type::Array;
      parse_items(item, first == '{' ? '}' : ']', depth);
    } else if (first == '"') {
      item.type = Document::Type::String;
      scan_string(item.start, item.size);
    } else {
      scan_word(item);
    }
    item.end = static_cast<std::uint32_t>(document_.items_.size());
    document_.items_[index] = item;
  }

  Document& document_;
  const char* begin_;
  const char* at_;
};

Document::Document(std::string file, std::string text, std::vector<std::string> configurations)
    : file_(std::move(file)), text_(std::move(text)), configurations_(std::move(configurations)) {
  constexpr std::size_t max_size = std::size_t{1} << 30;
  if (text_.size() > max_size) {
    fail("{}: is larger than 1 GB", file_);
  }
  DocumentParser(*this).parse();
}

std::string Document::place_of(std::size_t offset) const {
  return fmt::format("{}:{}", file_, 1 + std::count(text_.data(), text_.data() + offset, '\n'));
}

}  // namespace windlass::tools::project
