#include "formats/base/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "formats/base/text.h"

namespace windlass {
namespace {

constexpr std::size_t max_compared_length = 256;
constexpr std::size_t max_suggestions = 3;

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

bool is_windows_device(std::string_view name) {
  const std::string lower = ascii_lower(name);
  const bool numbered = lower.size() == 4 && lower[3] >= '0' && lower[3] <= '9';
  return lower == "con" || lower == "prn" || lower == "aux" || lower == "nul" ||
         (numbered && (lower.starts_with("com") || lower.starts_with("lpt")));
}

/// The first `forced` bytes are escaped even if they are safe.
std::string escape_file_name(std::string_view name, std::size_t forced) {
  const bool valid = is_valid_utf8(name);
  std::string file;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const auto byte = static_cast<unsigned char>(name[i]);
    const bool unsafe = byte < 0x20 || byte == 0x7F || (byte >= 0x80 && (!valid || forced > 0)) ||
                        std::string_view("%./\\:*?\"<>|").find(name[i]) != std::string_view::npos ||
                        (byte == ' ' && (i == 0 || i + 1 == name.size()));
    file += unsafe || i < forced ? fmt::format("%{:02X}", byte) : std::string(1, name[i]);
  }
  return file;
}

}  // namespace

NearNames::NearNames(std::string_view wanted) : wanted_(ascii_lower(wanted)) {}

void NearNames::consider(std::string_view name) {
  const std::size_t allowed = std::clamp<std::size_t>(wanted_.size() / 4, 1, 3);
  if (name.empty() || name.size() > max_compared_length || name.size() > wanted_.size() + allowed ||
      wanted_.size() > name.size() + allowed) {
    return;
  }
  std::pair entry(edit_distance(wanted_, ascii_lower(name)), std::string(name));
  const auto place = std::lower_bound(found_.begin(), found_.end(), entry);
  if (entry.first <= allowed && (place == found_.end() || *place != entry)) {
    found_.insert(place, std::move(entry));
    found_.resize(std::min(found_.size(), max_suggestions));
  }
}

std::string NearNames::best() const { return found_.empty() ? "" : found_[0].second; }

std::string NearNames::hint() const {
  std::string text;
  for (std::size_t i = 0; i < found_.size(); ++i) {
    text += i == 0 ? "; did you mean " : (i + 1 == found_.size() ? " or " : ", ");
    text += printable(found_[i].second);
  }
  return text.empty() ? text : text + '?';
}

std::string FileNamer::file_for(std::string_view name) {
  std::string file;
  for (std::size_t forced = is_windows_device(name) ? 1 : 0; forced <= name.size(); ++forced) {
    file = escape_file_name(name, forced);
    if (!file.empty() && taken_.insert(ascii_lower(file)).second) {
      return file;
    }
  }
  // Only a name that is empty, or repeated again and again, comes this far.
  file += fmt::format("%~{}", taken_.size());
  taken_.insert(ascii_lower(file));
  return file;
}

std::string name_from_file(std::string_view stem) {
  std::string name;
  for (std::size_t i = 0; i < stem.size(); ++i) {
    unsigned byte = 0;
    const char* digits = stem.data() + i + 1;
    if (stem[i] == '%' && i + 2 < stem.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      name += static_cast<char>(byte);
      i += 2;
    } else {
      name += stem[i];
    }
  }
  return name;
}

}  // namespace windlass
