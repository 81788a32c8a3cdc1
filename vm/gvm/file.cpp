#include "vm/gvm/file.h"

#include "formats/base/error.h"
#include "vm/guest/big_endian.h"
#include "vm/guest/unicode.h"

namespace windlass::vm::gvm {
namespace {

constexpr std::string_view gsc_magic = "GSVM";
constexpr std::int32_t gsc_version = 2;

class FileReader {
 public:
  FileReader(std::string_view file_name, Bytes bytes)
      : file_name_(file_name), size_(bytes.size()), rest_(bytes) {}

  File read() {
    if (!as_text(rest_).starts_with(gsc_magic) || size_ > INT32_MAX) {
      reject("not a GVM program: those start with GSVM and are smaller than 2 GiB");
    }
    rest_ = rest_.subspan(gsc_magic.size());
    if (const std::int32_t version = number("the version"); version != gsc_version) {
      reject(fmt::format("the version is {}, but must be {}", version, gsc_version));
    }
    file_.names = list("names", [&] { return text(); });
    file_.program_name = name("the program's name");
    file_.pool = list("strings", [&] { return name("a string"); });
    file_.natives = list("natives", [&] { return number("a native"); });
    file_.functions = list("functions", [&] { return function(); });
    return std::move(file_);
  }

 private:
  [[noreturn]] void reject(std::string_view cause) const {
    fail("{}: offset {}: {}", file_name_, field_offset_, cause);
  }

  std::int32_t number(std::string_view what) {
    field_offset_ = size_ - rest_.size();
    const std::optional<std::int32_t> value = take_i32(rest_);
    if (!value) {
      reject(fmt::format("the file ends inside {}", what));
    }
    return *value;
  }

  std::u16string text() {
    field_offset_ = size_ - rest_.size();
    std::optional<std::u16string> value = take_str(rest_);
    if (!value) {
      reject("the file ends inside a name");
    }
    return std::move(*value);
  }

  NameIndex name(std::string_view what, NameIndex lowest = 0) {
    const NameIndex index = number(what);
    if (index < lowest || index >= std::ssize(file_.names)) {
      reject(fmt::format("{} is name {}, but there are {} names", what, index, file_.names.size()));
    }
    return index;
  }

  std::size_t count(std::string_view what, std::size_t least_size_of_each) {
    const std::int32_t stated = number(fmt::format("the count of {}", what));
    if (stated < 0 || static_cast<std::size_t>(stated) > rest_.size() / least_size_of_each) {
      reject(
          fmt::format("{} {} do not fit the {} bytes that are left", stated, what, rest_.size()));
    }
    return static_cast<std::size_t>(stated);
  }

  template <typename Read>
  std::vector<std::invoke_result_t<Read>> list(std::string_view what, Read read_one) {
    std::vector<std::invoke_result_t<Read>> items;
    for (std::size_t left = count(what, 4); left > 0; --left) {
      items.push_back(read_one());
    }
    return items;
  }

  FileFunction function() {
    FileFunction result;
    result.id = number("a function's id");
    result.index = number("a function's index");
    result.debug_name = name("a function's name", -1);
    result.parameters = list("parameters", [&] { return name("a parameter"); });
    result.locals = list("locals", [&] { return name("a local"); });
    result.handlers = list("handlers", [&] {
      return Handler{number("a handler"), number("a handler"), number("a handler")};
    });
    const std::size_t size = count("bytes of code", 1);
    result.code_offset = static_cast<std::uint32_t>(size_ - rest_.size());
    result.code.assign(rest_.data(), rest_.data() + size);
    rest_ = rest_.subspan(size);
    return result;
  }

  std::string_view file_name_;
  std::size_t size_;
  Bytes rest_;
  std::size_t field_offset_ = 0;
  File file_;
};

void append_list(std::vector<std::uint8_t>& bytes, const std::vector<std::int32_t>& numbers) {
  append_i32(bytes, std::ssize(numbers));
  for (const std::int32_t number : numbers) {
    append_i32(bytes, number);
  }
}

}  // namespace

std::optional<std::int32_t> take_i32(Bytes& rest) {
  if (rest.size() < 4) {
    return std::nullopt;
  }
  const std::uint32_t bits = rest[0] | rest[1] << 8 | rest[2] << 16 | std::uint32_t{rest[3]} << 24;
  rest = rest.subspan(4);
  return static_cast<std::int32_t>(bits);
}

std::optional<std::u16string> take_str(Bytes& rest) {
  const std::int32_t size = take_i32(rest).value_or(-1);
  if (size < 0 || size > std::ssize(rest)) {
    return std::nullopt;
  }
  const std::string_view text = as_text(rest.first(static_cast<std::size_t>(size)));
  rest = rest.subspan(text.size());
  const bool little_endian = text.starts_with("\xFF\xFE");
  return read_utf16(text.substr(little_endian || text.starts_with("\xFE\xFF") ? 2 : 0),
                    !little_endian);
}

void append_i32(std::vector<std::uint8_t>& bytes, std::int64_t number) {
  for (int shift = 0; shift < 32; shift += 8) {
    bytes.push_back(static_cast<std::uint8_t>(number >> shift));
  }
}

void append_str(std::vector<std::uint8_t>& bytes, std::u16string_view text) {
  append_i32(bytes, text.empty() ? 0 : 2 + 2 * std::ssize(text));
  if (!text.empty()) {
    append_big_endian(bytes, 0xFEFF, 2);
  }
  for (const char16_t unit : text) {
    append_big_endian(bytes, unit, 2);
  }
}

File read_gsc(std::string_view file_name, Bytes bytes) {
  return FileReader(file_name, bytes).read();
}

std::vector<std::uint8_t> write_gsc(const File& file) {
  std::vector<std::uint8_t> bytes(gsc_magic.begin(), gsc_magic.end());
  append_i32(bytes, gsc_version);
  append_i32(bytes, std::ssize(file.names));
  for (const std::u16string& name : file.names) {
    append_str(bytes, name);
  }
  append_i32(bytes, file.program_name);
  append_list(bytes, file.pool);
  append_list(bytes, file.natives);
  append_i32(bytes, std::ssize(file.functions));
  for (const FileFunction& function : file.functions) {
    for (const std::int32_t field : {function.id, function.index, function.debug_name}) {
      append_i32(bytes, field);
    }
    append_list(bytes, function.parameters);
    append_list(bytes, function.locals);
    append_i32(bytes, std::ssize(function.handlers));
    for (const Handler& handler : function.handlers) {
      for (const std::int32_t field : {handler.start, handler.end, handler.target}) {
        append_i32(bytes, field);
      }
    }
    append_i32(bytes, std::ssize(function.code));
    bytes.insert(bytes.end(), function.code.begin(), function.code.end());
  }
  return bytes;
}

}  // namespace windlass::vm::gvm
