#pragma once

#include <bit>

#include "vm/core/object.h"

// The interpreter is one function made of many small ones. An unoptimised build keeps them apart,
// or its frame would be huge.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define WINDLASS_INLINE [[gnu::always_inline]] inline
#else
#define WINDLASS_INLINE inline
#endif

namespace windlass::vm {

/// Assignments for the interpreter, each with the least work for what is known. One that stores
/// another array also ends the variable's claim on its old one.
struct RawValue {
  /// A value that holds a reference, if it is counted, but will not release it.
  struct Bits {
    std::uint64_t bits;
    Kind kind;
  };

  WINDLASS_INLINE static void set_plain(Value& to, std::uint64_t bits, Kind kind) {
    if (to.kind_ >= Kind::String) [[unlikely]] {
      overwrite_counted(to, bits, kind);
    } else {
      to.bits_ = bits;
      to.kind_ = kind;
    }
  }
  /// Gives the number back, so that the caller need not keep it across a call.
  WINDLASS_INLINE static double set_real(Value& to, double number) {
    if (to.kind_ >= Kind::String) [[unlikely]] {
      return overwrite_with_real(to, number);
    }
    to.bits_ = std::bit_cast<std::uint64_t>(number);
    to.kind_ = Kind::Real;
    return number;
  }
  WINDLASS_INLINE static void set_int64(Value& to, std::int64_t number) {
    set_plain(to, static_cast<std::uint64_t>(number), Kind::Int64);
  }
  WINDLASS_INLINE static void set_truth(Value& to, bool truth) {
    set_plain(to, truth ? std::bit_cast<std::uint64_t>(1.0) : 0, Kind::Bool);
  }

  WINDLASS_INLINE static void put(Value& to, Bits value) {
    const Bits old{to.bits_, to.kind_};
    to.bits_ = value.bits;
    to.kind_ = value.kind;
    if (old.kind < Kind::String) {
      to.array_claim = 0;
      return;
    }
    to.array_claim = old.bits == value.bits ? to.array_claim : 0;
    Value::release(old.bits, old.kind);
  }
  WINDLASS_INLINE static Bits share(const Value& from) {
    from.retain();
    return {from.bits_, from.kind_};
  }
  WINDLASS_INLINE static Bits take(Value& from) {
    return {from.bits_, std::exchange(from.kind_, Kind::Undefined)};
  }

  /// Takes over a reference that the caller holds.
  WINDLASS_INLINE static Bits adopt(Object& object) {
    return {std::bit_cast<std::uint64_t>(static_cast<Counted*>(&object)), Kind::Object};
  }
  WINDLASS_INLINE static void release(Bits value) { Value::release(value.bits, value.kind); }

  /// False, with nothing done, if `from` is not set.
  WINDLASS_INLINE static bool copy(Value& to, const Value& from) {
    if (from.kind_ < Kind::Unset) [[likely]] {
      set_plain(to, from.bits_, from.kind_);
      return true;
    }
    if (from.kind_ == Kind::Unset) [[unlikely]] {
      return false;
    }
    put(to, share(from));
    return true;
  }
  /// As `copy`, but leaves nothing counted in `from` if that `is_spent`.
  WINDLASS_INLINE static bool pass(Value& to, Value& from, const std::uint16_t& is_spent) {
    if (from.kind_ < Kind::Unset) [[likely]] {
      set_plain(to, from.bits_, from.kind_);
      return true;
    }
    if (from.kind_ == Kind::Unset) [[unlikely]] {
      return false;
    }
    put(to, is_spent != 0 ? take(from) : share(from));
    return true;
  }
  WINDLASS_INLINE static void move(Value& to, Value&& from) { put(to, take(from)); }

  /// Lets go of whatever a register holds.
  WINDLASS_INLINE static void drop(Value& value) {
    if (value.kind_ >= Kind::String) [[unlikely]] {
      Value::release(value.bits_, std::exchange(value.kind_, Kind::Undefined));
    }
  }
  WINDLASS_INLINE static void unset(Value& value) {
    drop(value);
    value.kind_ = Kind::Unset;
  }

 private:
  // Out of line, so that the usual path keeps its numbers in the processor's registers.
  static void overwrite_counted(Value& to, std::uint64_t bits, Kind kind);
  static double overwrite_with_real(Value& to, double number);
};

}  // namespace windlass::vm
