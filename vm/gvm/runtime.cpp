#include "vm/gvm/runtime.h"

#include "vm/guest/unicode.h"

namespace windlass::vm::gvm {

Cell Runtime::string(std::u16string text) {
  constexpr std::size_t steps_for_interning = 8;
  outside.meter.spend(steps_for_interning);
  outside.meter.spend_on_bytes(text.size());
  return {TypeId::String, pool.intern(std::move(text))};
}

Cell Runtime::string(std::string_view utf8_text) { return string(utf8_to_utf16(utf8_text)); }

std::string Runtime::utf8(Cell string) const {
  const std::u16string& text = pool.text(string.payload);
  outside.meter.spend_on_bytes(text.size());
  return utf16_to_utf8(text);
}

std::u16string Runtime::appended_text(Cell cell) const {
  switch (cell.type) {
    case TypeId::String: return pool.text(cell.payload);
    case TypeId::Number: return utf8_to_utf16(std::to_string(cell.payload));
    case TypeId::Boolean: return cell.payload > 0 ? u"true" : u"false";
    default: return utf8_to_utf16(fmt::format("{}({})", type_name(cell), cell.payload));
  }
}

}  // namespace windlass::vm::gvm
