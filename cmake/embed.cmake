# The script behind windlass_embed. A string literal compiles far faster than a list of numbers.
file(READ ${INPUT} hex HEX)
string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${hex}")
file(WRITE ${OUTPUT} "#include <cstdint>
#include <span>
namespace windlass::embedded {
std::span<const std::uint8_t> ${NAME}() {
  static const std::uint8_t bytes[] = \"${escaped}\";
  return {bytes, sizeof bytes - 1};
}
}
")
