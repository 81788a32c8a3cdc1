#include "tools/project/gmx/xml_file.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "formats/base/error.h"
#include "formats/base/text.h"

namespace windlass::tools::project::gmx {

XmlFile::XmlFile(std::string path, std::string_view text, const char* root)
    : path_(std::move(path)) {
  if (text.empty()) {
    return;
  }
  for (std::size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos;) {
    line_starts_.push_back(static_cast<std::ptrdiff_t>(++at));
  }
  // An instance's creation code is an attribute, whose line breaks must not become spaces.
  constexpr unsigned options = pugi::parse_default & ~pugi::parse_wconv_attribute;
  const pugi::xml_parse_result result = document_.load_buffer(text.data(), text.size(), options);
  if (!result) {
    const bool has_conflict = text.find("\n<<<<<<< ") != std::string_view::npos;
    fail("{}:{}: is not well-formed XML: {}", path_, line_at(result.offset),
         has_conflict ? "it has the markers of a merge conflict" : result.description());
  }
  if (this->root().name() != root) {
    this->root().refuse(fmt::format("expected <{}>, found <{}>", root, this->root().name()));
  }
}

std::uint32_t XmlFile::line_at(std::ptrdiff_t offset) const {
  return static_cast<std::uint32_t>(std::ranges::upper_bound(line_starts_, offset) -
                                    line_starts_.begin());
}

std::uint32_t Element::line() const { return std::max(file_->line_at(node_.offset_debug()), 1U); }

void Element::refuse(std::string_view cause) const {
  fail("{}:{}: {}", file_->path(), line(), cause);
}

std::vector<Element> Element::children(const char* name) const {
  std::vector<Element> found;
  for (const pugi::xml_node child : node_.children()) {
    if (child.type() == pugi::node_element &&
        (name == nullptr || std::string_view(child.name()) == name)) {
      found.emplace_back(*file_, child);
    }
  }
  return found;
}

std::string_view Element::text(const char* field) const {
  const pugi::xml_attribute attribute = node_.attribute(field);
  return attribute.empty() ? node_.child_value(field) : attribute.value();
}

double Element::parse(std::string_view text, std::string_view what) const {
  // Some releases write the decimal comma of the author's language.
  std::string digits(trim(text));
  std::ranges::replace(digits, ',', '.');
  double value = 0;
  const char* end = digits.data() + digits.size();
  const std::from_chars_result result = std::from_chars(digits.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end || !(std::abs(value) < 1e30)) {
    refuse(fmt::format("{} should be a number, but is {}", what, quote(text.substr(0, 40))));
  }
  return value;
}

double Element::real(const char* field, double otherwise) const {
  const std::string_view given = trim(text(field));
  const Element holder = child(field);
  return given.empty() ? otherwise : (holder ? holder : *this).parse(given, field);
}

float Element::single(const char* field, float otherwise) const {
  return static_cast<float>(real(field, otherwise));
}

std::int32_t Element::integer(const char* field, std::int32_t otherwise) const {
  return static_cast<std::int32_t>(
      std::clamp<double>(real(field, otherwise), INT32_MIN, INT32_MAX));
}

std::uint32_t Element::colour(const char* field, std::uint32_t otherwise) const {
  const double value = std::clamp<double>(real(field, otherwise), INT32_MIN, UINT32_MAX);
  return static_cast<std::uint32_t>(static_cast<std::int64_t>(value));
}

bool Element::flag(const char* field, bool otherwise) const {
  const std::string_view given = trim(text(field));
  if (given == "True" || given == "true" || given == "False" || given == "false") {
    return given.size() == 4;
  }
  return real(field, otherwise ? 1 : 0) != 0;
}

std::vector<float> Element::numbers(std::size_t count) const {
  std::vector<float> values;
  for (std::string_view rest = text(); !rest.empty();) {
    const std::string_view part = rest.substr(0, rest.find(','));
    values.push_back(static_cast<float>(parse(part, name())));
    rest.remove_prefix(std::min(part.size() + 1, rest.size()));
  }
  if (values.size() < count) {
    refuse(fmt::format("{} should have {} numbers", name(), count));
  }
  return values;
}

}  // namespace windlass::tools::project::gmx
