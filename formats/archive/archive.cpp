#include "formats/archive/archive.h"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "formats/archive/zip_directory.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/os.h"
#include "formats/base/text.h"
#include "formats/iff/iff.h"

namespace windlass::formats {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view cabinet_mark = "MSCF\0\0\0\0"sv;

/// Nothing for a name that leads out of the folder.
std::optional<std::string> safe_entry_path(archive_entry* entry) {
  const char* stored = archive_entry_pathname_utf8(entry);
  stored = stored != nullptr ? stored : archive_entry_pathname(entry);
  std::string path = decode_text(as_bytes(stored != nullptr ? stored : ""));
  std::replace(path.begin(), path.end(), '\\', '/');
  if (path.empty() || path[0] == '/' || path.find(':') != std::string::npos ||
      ("/" + path + "/").find("/../") != std::string::npos) {
    return std::nullopt;
  }
  return path;
}

class Unpacker {
 public:
  Unpacker(Bytes bytes, const std::string& name)
      : name_(name),
        bytes_(bytes),
        reader_(archive_read_new(), archive_read_free),
        allowance_(std::min(max_unpacked_size, (256 << 20) + max_expansion * bytes.size())) {
    // Only filters that are built in: the others would start a program.
    archive_read_support_filter_gzip(reader_.get());
    archive_read_support_format_zip_seekable(reader_.get());
    archive_read_support_format_cab(reader_.get());
    archive_read_support_format_7zip(reader_.get());
    archive_read_support_format_rar(reader_.get());
    archive_read_support_format_rar5(reader_.get());
    archive_read_support_format_tar(reader_.get());
    if (archive_read_open_memory(reader_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) {
      refuse();
    }
  }

  void unpack_into(const std::string& folder) {
    archive_entry* entry = nullptr;
    for (std::size_t count = 0; next(entry); ++count) {
      if (count == max_archive_entries) {
        fail("{}: holds more than {} files", name_, max_archive_entries);
      }
      if (archive_entry_is_encrypted(entry) != 0) {
        refuse_locked();
      }
      check_size(std::max<la_int64_t>(archive_entry_size(entry), 0));
      if (archive_entry_filetype(entry) == AE_IFDIR) {
        // Reading one from a RAR is an error.
        continue;
      }
      // Entries that are left out are read too, since skipping may unpack them without a limit.
      const std::vector<std::uint8_t> content =
          is_deflate64(entry) ? read_deflate64(entry) : read_content();
      const auto path = safe_entry_path(entry);
      if (path && archive_entry_filetype(entry) == AE_IFREG && !path->ends_with('/')) {
        write_file(join_path(folder, *path), content);
      }
    }
  }

 private:
  [[noreturn]] void refuse_locked() const {
    fail("{}: is locked with a password. Unpack it, then name the folder", name_);
  }

  [[noreturn]] void refuse_damaged(std::string_view cause) const {
    fail("{}: the archive is cut off or damaged ({}). Download it again", name_, trim(cause));
  }

  /// libarchive tells its causes apart only by their text.
  [[noreturn]] void refuse() const {
    const char* text = archive_error_string(reader_.get());
    const std::string cause = text != nullptr ? text : "no cause given";
    const std::string lower = ascii_lower(cause);
    if (lower.find("encrypt") != std::string::npos) {
      refuse_locked();
    }
    if (lower.find("compression method") != std::string::npos ||
        lower.find("codec") != std::string::npos) {
      fail(
          "{}: is packed in a way that Windlass cannot unpack ({}). Unpack it, then name the "
          "folder",
          name_, trim(cause));
    }
    refuse_damaged(cause);
  }

  /// The name of the format includes the method of the entry that was last read.
  bool is_deflate64(archive_entry* entry) const {
    const char* format = archive_format_name(reader_.get());
    return format != nullptr && archive_entry_size(entry) > 0 &&
           std::string_view(format).find("deflation-64") != std::string_view::npos;
  }

  std::vector<std::uint8_t> read_deflate64(archive_entry* entry) {
    if (!deflate64_) {
      deflate64_.emplace(bytes_);
    }
    try {
      if (auto content = deflate64_->unpack_next(archive_entry_size(entry))) {
        allowance_ -= content->size();
        return std::move(*content);
      }
    } catch (const Error& error) {
      refuse_damaged(error.what());
    }
    return read_content();
  }

  void check_size(std::uint64_t size) const {
    if (size > allowance_ || size > INT32_MAX) {
      fail(
          "{}: unpacks to far more than a game would. If you trust it, unpack it yourself and "
          "name the folder",
          name_);
    }
  }

  bool next(archive_entry*& entry) {
    const int status = archive_read_next_header(reader_.get(), &entry);
    if (status < ARCHIVE_WARN) {
      refuse();
    }
    return status != ARCHIVE_EOF;
  }

  std::vector<std::uint8_t> read_content() {
    std::vector<std::uint8_t> content;
    std::array<std::uint8_t, 65536> block{};
    while (const la_ssize_t count = archive_read_data(reader_.get(), block.data(), block.size())) {
      if (count < 0) {
        refuse();
      }
      check_size(content.size() + count);
      content.insert(content.end(), block.begin(), block.begin() + count);
    }
    allowance_ -= content.size();
    return content;
  }

  const std::string& name_;
  Bytes bytes_;
  std::optional<Deflate64Files> deflate64_;
  std::unique_ptr<archive, int (*)(archive*)> reader_;
  std::uint64_t allowance_;
};

}  // namespace

bool is_archive(Bytes bytes) {
  constexpr std::array marks{"PK\3\4"sv, cabinet_mark, "7z\xBC\xAF"sv, "Rar!"sv, "\x1F\x8B"sv};
  return std::any_of(marks.begin(), marks.end(),
                     [&](std::string_view mark) { return as_text(bytes).starts_with(mark); });
}

Bytes embedded_archive(Bytes program) {
  const std::string_view text = as_text(program);
  for (auto at = text.find(cabinet_mark); at != std::string_view::npos;
       at = text.find(cabinet_mark, at + 1)) {
    // The program's own code holds the mark too; a real header has version 1.3.
    if ((word_at(program, at + 24) & 0xFFFF) == 0x0103 && word_at(program, at + 12) == 0) {
      return program.subspan(at);
    }
  }
  // A zip is found from its end.
  constexpr std::size_t end_record_size = 22;
  const bool ends_as_zip = text.size() > end_record_size &&
                           text.substr(text.size() - end_record_size).starts_with("PK\5\6");
  return ends_as_zip ? program : Bytes();
}

void unpack_archive(Bytes bytes, const std::string& name, const std::string& folder) {
  // libarchive converts names to the locale's encoding, and drops those that it cannot.
  os::with_utf8_locale([&] { Unpacker(bytes, name).unpack_into(folder); });
}

}  // namespace windlass::formats
