#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/base/blob.h"
#include "formats/base/error.h"

namespace windlass::formats {

enum class PatchFormat : std::uint8_t {
  /// RFC 3284, with the checksums of xdelta3 and DeltaPatcher.
  Vcdiff,
  Bps,
};

/// How the sections of a VCDIFF patch are compressed. The numbers are xdelta3's.
enum class PatchCompression : std::uint8_t { None = 0, Djw = 1, Lzma = 2 };

/// The patch is sound as far as can be told, but was made from another file.
class WrongPatchSource : public Error {
 public:
  using Error::Error;
};

/// By the first bytes.
std::optional<PatchFormat> patch_format(Bytes patch);
/// By the ending: .xdelta, .xdelta3, .vcdiff or .bps, in any case.
std::optional<PatchFormat> patch_format_for_name(std::string_view name);

/// The file that a patch makes of `source`. Errors begin with `name`. A result of more than 256 MB
/// plus twice the source plus 50 times the patch is refused.
std::vector<std::uint8_t> apply_patch(Bytes source, Bytes patch, const std::string& name);

std::vector<std::uint8_t> make_patch(Bytes source, Bytes target, PatchFormat format,
                                     PatchCompression compression = PatchCompression::Lzma);

}  // namespace windlass::formats
