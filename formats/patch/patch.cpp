#include "formats/patch/patch.h"

#include <algorithm>

#include "formats/base/text.h"
#include "formats/patch/codecs.h"

namespace windlass::formats {

std::optional<PatchFormat> patch_format(Bytes patch) {
  if (as_text(patch).starts_with("\xD6\xC3\xC4")) {
    return PatchFormat::Vcdiff;
  }
  return as_text(patch).starts_with("BPS1") ? std::optional(PatchFormat::Bps) : std::nullopt;
}

std::optional<PatchFormat> patch_format_for_name(std::string_view name) {
  const std::string lower = ascii_lower(name);
  if (lower.ends_with(".xdelta") || lower.ends_with(".xdelta3") || lower.ends_with(".vcdiff")) {
    return PatchFormat::Vcdiff;
  }
  return lower.ends_with(".bps") ? std::optional(PatchFormat::Bps) : std::nullopt;
}

std::vector<std::uint8_t> apply_patch(Bytes source, Bytes patch, const std::string& name) {
  const std::optional<PatchFormat> format = patch_format(patch);
  if (!format) {
    fail("{}: is damaged or is no xdelta patch. It begins neither like VCDIFF nor like BPS", name);
  }
  const std::uint64_t max_size = std::min<std::uint64_t>(
      (std::uint64_t{256} << 20) + 2 * source.size() + 50 * patch.size(), UINT32_MAX);
  try {
    return format == PatchFormat::Bps ? decode_bps(source, patch, max_size)
                                      : decode_vcdiff(source, patch, max_size);
  } catch (const WrongPatchSource& error) {
    throw WrongPatchSource(fmt::format("{}: was made from another file: {}", name, error.what()));
  } catch (const PatchTooLarge& error) {
    fail("{}: {}", name, error.what());
  } catch (const Error& error) {
    fail("{}: the patch cannot be read: {}", name, error.what());
  }
}

std::vector<std::uint8_t> make_patch(Bytes source, Bytes target, PatchFormat format,
                                     PatchCompression compression) {
  return format == PatchFormat::Bps ? encode_bps(source, target)
                                    : encode_vcdiff(source, target, compression);
}

}  // namespace windlass::formats
