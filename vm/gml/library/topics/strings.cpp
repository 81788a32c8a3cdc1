#include <algorithm>

#include "formats/base/text.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/sizes.h"
#include "vm/gml/library/text_argument.h"

namespace windlass::vm {
namespace {

constexpr std::size_t not_in_string = std::string_view::npos;

/// `count` characters from position `first`, which counts from 1 and is taken as 1 if lower.
std::string_view characters(const Text& text, std::int64_t first, std::int64_t count) {
  const std::int64_t index = std::max<std::int64_t>(first, 1) - 1;
  const std::size_t start = text.offset_of(index);
  return text.view().substr(start, count > 0 ? text.offset_of(index + count) - start : 0);
}

std::string spliced(std::string_view text, std::size_t start, std::size_t end,
                    std::string_view middle) {
  std::string result;
  result.reserve(checked_bytes(std::ssize(text) + std::ssize(middle)));
  return std::move(result.append(text, 0, start).append(middle).append(text, end));
}

Value delete_characters(Host& host, const Text& text, int position, int amount) {
  std::int64_t first = position;
  std::int64_t count = amount;
  if (host.behaviour.signed_ranges) {
    first = first < 0 ? text.length() + first + 1 : std::max<std::int64_t>(first, 1);
    const std::int64_t last = count < 0 ? first : first + count - 1;
    first = std::max<std::int64_t>(count < 0 ? first + count + 1 : first, 1);
    count = last - first + 1;
  }
  if (first < 1 || count < 1) {
    return text.value();
  }
  return spliced(text, text.offset_of(first - 1), text.offset_of(first - 1 + count), "");
}

std::int64_t position_of(const Text& text, std::string_view part, std::size_t offset) {
  return offset == not_in_string || part.empty() ? 0 : text.index_of(offset) + 1;
}

Value replace_all(const Text& text, const Text& old_part, const Text& new_part) {
  const std::string_view whole = text;
  const std::string_view part = old_part;
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 0; !part.empty() && (at = whole.find(part, done)) != not_in_string;
       done = at + part.size()) {
    result.append(whole, done, at - done).append(new_part.view());
    checked_bytes(std::ssize(result));
  }
  return done == 0 ? text.value() : Value(std::move(result.append(whole, done)));
}

/// Capitals from `first` to `last`, `step` apart, whose small letters are `distance` further on.
struct CaseRange {
  char32_t first, last, step, distance;
};

constexpr CaseRange case_ranges[] = {
    {'A', 'Z', 1, 32},     {0xC0, 0xD6, 1, 32},   {0xD8, 0xDE, 1, 32},    {0x100, 0x12E, 2, 1},
    {0x132, 0x136, 2, 1},  {0x139, 0x147, 2, 1},  {0x14A, 0x176, 2, 1},   {0x179, 0x17D, 2, 1},
    {0x391, 0x3A1, 1, 32}, {0x3A3, 0x3AB, 1, 32}, {0x400, 0x40F, 1, 80},  {0x410, 0x42F, 1, 32},
    {0x460, 0x480, 2, 1},  {0x48A, 0x4BE, 2, 1},  {0x1E00, 0x1E94, 2, 1}, {0x1EA0, 0x1EFE, 2, 1}};

template <bool Upper>
char32_t in_case(char32_t character) {
  for (const CaseRange& range : case_ranges) {
    const char32_t capital = Upper ? character - range.distance : character;
    if (capital >= range.first && capital <= range.last &&
        (capital - range.first) % range.step == 0) {
      return Upper ? capital : capital + range.distance;
    }
    if (character < 0x80) {
      break;
    }
  }
  return character;
}

template <bool Upper>
std::string change_case(const Text& text) {
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view before = rest;
    const char32_t character = take_character(rest);
    const std::size_t size = before.size() - rest.size();
    const char32_t changed = in_case<Upper>(character);
    if (changed == character || (character < 0x80) != (size == 1)) {
      result += before.substr(0, size);
    } else {
      append_utf8(result, changed);
    }
  }
  return result;
}

template <bool Letters, bool Digits>
std::string keep_only(const Text& text) {
  std::string result(text.view());
  std::erase_if(result, [](char c) {
    const bool is_letter = (c | 32) >= 'a' && (c | 32) <= 'z';
    const bool is_digit = c >= '0' && c <= '9';
    const bool kept = (Letters && is_letter) || (Digits && is_digit);
    return !kept;
  });
  return result;
}

std::string format_number(Host& host, double number, int width, int decimals) {
  std::string text = fixed_text(host, number, decimals);
  const int fraction = decimals > 0 ? std::min(decimals, 512) + 1 : 0;
  const int total = std::clamp(width, 0, 4096) +
                    (host.behaviour.modern_values || fraction == 0 ? fraction : fraction - 1);
  text.insert(0, std::max<std::ptrdiff_t>(total - std::ssize(text), 0), ' ');
  return text;
}

void declare_characters(BuiltinTable& table) {
  table.add("chr", [](std::uint32_t code) {
    std::string text;
    if (code != 0 && code <= 0x10FFFF) {
      append_utf8(text, code);
    }
    return text;
  });
  table.add("ansi_char", [](int code) {
    return std::string((code & 255) != 0 ? 1 : 0, static_cast<char>(code));
  });
  table.add("ord", [](const Text& text) {
    std::string_view rest = text;
    return rest.empty() ? 0 : static_cast<int>(take_character(rest));
  });
  table.add("string_length", [](const Text& text) { return text.length(); });
  table.add("string_char_at", [](const Text& text, int at) { return characters(text, at, 1); });
  table.add("string_ord_at", [](const Text& text, int at) {
    std::string_view found = characters(text, at, 1);
    return found.empty() ? -1 : static_cast<int>(take_character(found));
  });
  table.add("string_byte_length", [](const Text& text) { return text.view().size(); });
  table.add("string_byte_at", [](Host& host, const Text& text, int at) -> int {
    const std::string_view bytes = text;
    if (bytes.empty()) {
      return 0;
    }
    const char byte = bytes[std::clamp<std::int64_t>(at, 1, std::ssize(bytes)) - 1];
    return host.behaviour.modern_values ? byte & 255 : static_cast<signed char>(byte);
  });
  table.add("string_set_byte_at", [](const Text& text, int at, int byte) {
    std::string bytes(text.view());
    if (at < 1 || at > std::ssize(bytes)) {
      raise("byte {} is outside a string of {}", at, bytes.size());
    }
    bytes[at - 1] = static_cast<char>(byte);
    return bytes.substr(0, bytes.find('\0'));
  });
}

void declare_searching(BuiltinTable& table) {
  table.add("string_pos", [](const Text& part, const Text& text) {
    return position_of(text, part, text.view().find(part));
  });
  table.add("string_pos_ext", [](Host& host, const Text& part, const Text& text, int from) {
    // Before positions became signed, the search began after this one.
    const std::size_t start = text.offset_of(host.behaviour.signed_ranges ? from - 1LL : from);
    return position_of(text, part, text.view().find(part, start));
  });
  table.add("string_last_pos", [](const Text& part, const Text& text) {
    return position_of(text, part, text.view().rfind(part));
  });
  table.add("string_last_pos_ext", [](const Text& part, const Text& text, int from) {
    return from < 1 ? 0
                    : position_of(text, part, text.view().rfind(part, text.offset_of(from - 1)));
  });
  table.add("string_count", [](const Text& part, const Text& text) {
    int count = 0;
    for (std::size_t at = 0;
         !part.view().empty() && (at = text.view().find(part, at)) != not_in_string; ++at) {
      ++count;
    }
    return count;
  });
  table.add("string_starts_with",
            [](const Text& text, const Text& part) { return text.view().starts_with(part); });
  table.add("string_ends_with",
            [](const Text& text, const Text& part) { return text.view().ends_with(part); });
}

void declare_editing(BuiltinTable& table) {
  table.add("string_copy",
            [](const Text& text, int first, int count) { return characters(text, first, count); });
  table.add("string_delete", delete_characters);
  table.add("string_insert", [](const Text& part, const Text& text, int at) {
    const std::size_t offset = text.offset_of(at - 1LL);
    return spliced(text, offset, offset, part);
  });
  table.add("string_replace", [](const Text& text, const Text& old_part, const Text& new_part) {
    const std::size_t at = text.view().find(old_part);
    return at == not_in_string || old_part.view().empty()
               ? text.value()
               : Value(spliced(text, at, at + old_part.view().size(), new_part));
  });
  table.add("string_replace_all", replace_all);
  table.add("string_repeat", [](const Text& text, int times) {
    const std::size_t size = checked_bytes(std::ssize(text.view()) * std::max(times, 0));
    std::string result;
    result.reserve(size);
    while (result.size() < size) {
      result += text.view();
    }
    return result;
  });
  table.add("string_hash_to_newline", [](const Text& text) {
    std::string result;
    for (const char c : text.view()) {
      if (c != '#') {
        result += c;
      } else if (result.ends_with('\\')) {
        result.back() = '#';
      } else {
        result += "\r\n";
      }
    }
    return result;
  });
  table.add("string_upper", change_case<true>);
  table.add("string_lower", change_case<false>);
  table.add("string_letters", keep_only<true, false>);
  table.add("string_digits", keep_only<false, true>);
  table.add("string_lettersdigits", keep_only<true, true>);
}

}  // namespace

void declare_strings(BuiltinTable& table) {
  table.add("string", [](Host& host, Arguments values) -> Value {
    if (values.empty()) {
      return "";
    }
    if (!values[0].is_string()) {
      return to_text(host, values[0]);
    }
    return values.size() == 1 ? values[0]
                              : format_text(host, values[0].as_string(), values.subspan(1));
  });
  table.add_alias("@@string@@", "string");
  table.add("string_ext", [](Host& host, const Text& pattern, Array& values) {
    return format_text(host, pattern, std::vector(values.items));
  });
  table.add("string_format", format_number);
  declare_characters(table);
  declare_searching(table);
  declare_editing(table);
}

}  // namespace windlass::vm
