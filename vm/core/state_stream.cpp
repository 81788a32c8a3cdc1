#include "vm/core/state_stream.h"

#include <zlib.h>

#include <algorithm>
#include <cstring>
#include <unordered_map>

#include "formats/base/error.h"
#include "vm/core/archive.h"
#include "vm/core/function.h"
#include "vm/core/heap.h"
#include "vm/core/host.h"
#include "vm/core/limits.h"

// A state is a header and then whatever `Host::transfer` lists. Counts are base-128 numbers. A
// name, a string, an array or an object is written where it first occurs and is a number after
// that. The content of a container follows the outermost value that led to it, so that no walk
// recurses.
namespace windlass::vm {
namespace {

struct StateHeader {
  char magic[8] = {'W', 'i', 'n', 'd', 'S', 't', 'a', 't'};
  std::uint32_t version = state_format_version;
  std::uint32_t checksum = 0;
};

enum class Tag : std::uint8_t {
  Undefined,
  Unset,
  Real,
  SmallWhole,
  False,
  True,
  Int32,
  Int64,
  Pointer,
  /// A string that nothing else holds, and which so takes no number.
  LoneString,
  Known,
  Globals,
  String,
  Array,
  Struct,
  Method,
  Statics,
  WeakReference,
  Instance,
  Reference,
  CheckedStruct,
};

/// Added to a Tag when the variable's claim on an array follows.
constexpr std::uint8_t claim_flag = 0x80;

std::uint32_t checksum_of(Bytes body) {
  return static_cast<std::uint32_t>(crc32_z(0, body.data(), body.size()));
}

/// What saving and loading share.
class StateStream : public Archive {
 protected:
  StateStream(Host& host, bool is_loading, std::uint32_t format)
      : Archive(is_loading, format), host_(host) {}

  void field(Ref<Object>& object) final {
    Value value = object && !loading() ? Value(*object) : Value();
    field(value);
    if (!value.is_object() && !value.is_undefined()) {
      reject("something else stands in an object's place");
    }
    object = value.is_object() ? &value.as_object() : nullptr;
  }

  void field(Symbol& symbol) final { transfer_symbol(symbol); }

  void field(Value& value) final {
    transfer_head(value);
    if (std::exchange(filling_, true)) {
      return;
    }
    for (; filled_ < shared_.size(); ++filled_) {
      // Filling adds to the list.
      const Value container = shared_[filled_];
      if (container.is_array()) {
        fill(container.as_array());
      } else if (container.is_object()) {
        fill(container.as_object());
      }
    }
    filling_ = false;
  }

  virtual void transfer_symbol(Symbol& symbol) = 0;
  /// All of a plain value, but only which container a container is.
  virtual void transfer_head(Value& value) = 0;

  Host& host_;
  /// Strings and containers, by their numbers.
  std::vector<Value> shared_;

 private:
  void fill(Array& array) { (*this)(array.owner, array.items, array.more_rows); }

  void fill(Object& object) {
    (*this)(object.variables, object.prototype);
    if (object.type == Object::Type::Method) {
      (*this)(static_cast<Method&>(object).self);
    } else if (object.type == Object::Type::Instance) {
      (*this)(object.instance_number);
    }
    if (loading()) {
      check_prototypes(object);
    }
    object.transfer(*this);
  }

  void check_prototypes(Object& object) {
    std::size_t length = 0;
    for (const Object* at = object.prototype.get(); at != nullptr; at = at->prototype.get()) {
      if (++length > limits::nesting) {
        object.prototype = nullptr;
        reject("a chain of statics has no end");
      }
    }
  }

  std::size_t filled_ = 0;
  bool filling_ = false;
};

class StateWriter final : public StateStream {
 public:
  explicit StateWriter(Host& host) : StateStream(host, false, state_format_version) {}

  std::vector<std::uint8_t> finish() {
    output_.resize(used_);
    StateHeader header;
    header.checksum = checksum_of(Bytes(output_).subspan(sizeof header));
    std::memcpy(output_.data(), &header, sizeof header);
    return std::move(output_);
  }

  void bytes(void* data, std::size_t size) override { write(data, size); }
  std::size_t count(std::size_t current) override {
    write_number(current);
    return current;
  }
  [[noreturn]] void reject(std::string_view cause) override {
    fail("the game's state cannot be saved: {}", cause);
  }

 private:
  void write(const void* data, std::size_t size) {
    if (size > output_.size() - used_) {
      output_.resize(2 * (used_ + size));
    }
    if (size > 0) {
      std::memcpy(output_.data() + used_, data, size);
      used_ += size;
    }
  }

  void write_number(std::uint64_t number) {
    std::uint8_t digits[10];
    std::size_t size = 0;
    for (; number >= 0x80; number >>= 7) {
      digits[size++] = static_cast<std::uint8_t>(number | 0x80);
    }
    digits[size++] = static_cast<std::uint8_t>(number);
    write(digits, size);
  }

  void write_text(std::string_view text) {
    write_number(text.size());
    write(text.data(), text.size());
  }

  void write_tag(Tag tag, const Value& value) {
    const std::uint8_t byte = static_cast<std::uint8_t>(tag) | (value.array_claim ? claim_flag : 0);
    write(&byte, 1);
    if (value.array_claim != 0) {
      write_number(value.array_claim);
    }
  }

  void write_tagged(Tag tag, const Value& value, std::uint64_t number) {
    write_tag(tag, value);
    write_number(number);
  }

  void transfer_symbol(Symbol& symbol) override {
    const auto index = static_cast<std::size_t>(symbol);
    symbol_numbers_.resize(std::max(symbol_numbers_.size(), index + 1));
    if (index == 0 || symbol_numbers_[index] != 0) {
      write_number(symbol_numbers_[index]);
      return;
    }
    write_number(symbol_numbers_[index] = ++symbol_count_);
    write_text(host_.symbols.name(symbol));
  }

  void transfer_head(Value& value) override {
    const auto bits = static_cast<std::uint64_t>(value.as_integer());
    switch (value.kind()) {
      case Kind::Undefined: return write_tag(Tag::Undefined, value);
      case Kind::Unset: return write_tag(Tag::Unset, value);
      case Kind::Bool: return write_tag(value.to_bool() ? Tag::True : Tag::False, value);
      case Kind::Int32: return write_tagged(Tag::Int32, value, bits);
      case Kind::Int64: return write_tagged(Tag::Int64, value, bits);
      case Kind::Pointer: return write_tagged(Tag::Pointer, value, bits);
      case Kind::Reference: return write_tagged(Tag::Reference, value, bits);
      case Kind::Real: return write_real(value);
      default: return write_counted(value);
    }
  }

  void write_real(const Value& value) {
    const double number = value.as_double();
    const auto whole = static_cast<std::uint32_t>(truncate_to_int32(number));
    if (Value(whole).as_integer() == value.as_integer()) {
      write_tagged(Tag::SmallWhole, value, whole);
    } else {
      write_tag(Tag::Real, value);
      write(&number, sizeof number);
    }
  }

  void write_counted(const Value& value) {
    if (value.is_string() && value.as_string_object().references == 1) {
      write_tag(Tag::LoneString, value);
      return write_text(value.as_string());
    }
    if (value.is_object() && &value.as_object() == &host_.globals()) {
      return write_tag(Tag::Globals, value);
    }
    const auto [place, is_new] = numbers_.try_emplace(value.as_integer(), shared_.size());
    if (!is_new) {
      return write_tagged(Tag::Known, value, place->second);
    }
    shared_.push_back(value);
    if (value.is_string()) {
      write_tag(Tag::String, value);
      write_text(value.as_string());
    } else if (value.is_array()) {
      write_tag(Tag::Array, value);
    } else {
      write_object(value);
    }
  }

  void write_object(const Value& value) {
    const Object& object = value.as_object();
    if (object.type == Object::Type::Instance) {
      write_tag(Tag::Instance, value);
    } else if (object.type == Object::Type::Method) {
      write_tag(Tag::Method, value);
      write_function(*static_cast<const Method&>(object).function);
    } else if (object.role == Object::Role::Statics) {
      write_tag(Tag::Statics, value);
      write_function(*static_cast<const Statics&>(object).function);
    } else if (object.role == Object::Role::Checked) {
      write_tag(Tag::CheckedStruct, value);
    } else {
      write_tag(object.role == Object::Role::Plain ? Tag::Struct : Tag::WeakReference, value);
    }
  }

  void write_function(const Function& function) {
    const auto [place, is_new] = function_numbers_.try_emplace(&function, function_numbers_.size());
    write_number(place->second);
    if (is_new) {
      write_text(function.name);
    }
  }

  std::vector<std::uint8_t> output_ = std::vector<std::uint8_t>(1 << 14);
  std::size_t used_ = sizeof(StateHeader);
  std::unordered_map<std::int64_t, std::size_t> numbers_;
  std::unordered_map<const Function*, std::size_t> function_numbers_;
  std::vector<std::uint32_t> symbol_numbers_;
  std::uint32_t symbol_count_ = 0;
};

class StateReader final : public StateStream {
 public:
  StateReader(Host& host, Bytes input, std::uint32_t format, const std::string& name)
      : StateStream(host, true, format), input_(input), name_(name) {}

  void finish() {
    if (at_ != input_.size()) {
      reject("more follows the end of the state");
    }
  }

  void bytes(void* data, std::size_t size) override {
    const Bytes taken = take(size);
    if (size > 0) {
      std::memcpy(data, taken.data(), size);
    }
  }
  std::size_t count(std::size_t /*current*/) override {
    const std::uint64_t number = read_number();
    if (number > input_.size() - at_) {
      reject(fmt::format("a count of {} is more than the rest can hold", number));
    }
    return number;
  }
  [[noreturn]] void reject(std::string_view cause) override {
    fail("{}: at byte {}: {}", name_, at_, cause);
  }

 private:
  Bytes take(std::size_t size) {
    if (size > input_.size() - at_) {
      reject("the state ends too soon");
    }
    return input_.subspan(std::exchange(at_, at_ + size), size);
  }

  std::uint64_t read_number() {
    std::uint64_t number = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      const std::uint8_t digit = take(1)[0];
      number |= std::uint64_t{digit & 0x7FU} << shift;
      if (digit < 0x80) {
        return number;
      }
    }
    reject("a number has no end");
  }

  std::string_view read_text() { return as_text(take(count(0))); }

  /// Reads the number of an item, and the item itself if this is its first occurrence.
  template <typename Item, typename Read>
  Item read_numbered(std::vector<Item>& known, Read read) {
    const std::uint64_t number = read_number();
    if (number > known.size()) {
      reject("it refers to a name that it has not given");
    }
    return number < known.size() ? known[number] : known.emplace_back(read(read_text()));
  }

  Function& read_function() {
    return *read_numbered(functions_,
                          [&](std::string_view name) { return &host_.functions().named(name); });
  }

  void transfer_symbol(Symbol& symbol) override {
    symbol =
        read_numbered(symbols_, [&](std::string_view name) { return host_.symbols.intern(name); });
  }

  void transfer_head(Value& value) override {
    const std::uint8_t byte = take(1)[0];
    value.array_claim = (byte & claim_flag) != 0 ? static_cast<std::uint32_t>(read_number()) : 0;
    value = read_value(static_cast<Tag>(byte & ~claim_flag));
  }

  Value read_value(Tag tag) {
    switch (tag) {
      case Tag::Undefined: return {};
      case Tag::Unset: return Value::unset();
      case Tag::False: return false;
      case Tag::True: return true;
      case Tag::SmallWhole: return read_number();
      case Tag::Int32: return Value::int32(static_cast<std::int32_t>(read_number()));
      case Tag::Int64: return Value::int64(static_cast<std::int64_t>(read_number()));
      case Tag::Pointer: return Value::pointer(read_number());
      case Tag::Reference: {
        const std::uint64_t bits = read_number();
        return Value::reference(static_cast<ReferenceKind>(bits >> 32),
                                static_cast<std::int32_t>(bits));
      }
      case Tag::LoneString: return read_text();
      case Tag::Globals: return Value(host_.globals());
      case Tag::Real: {
        double number = 0;
        bytes(&number, sizeof number);
        return number;
      }
      case Tag::Known: {
        const std::uint64_t number = read_number();
        if (number >= shared_.size()) {
          reject("it refers to a value that it has not given");
        }
        return shared_[number];
      }
      case Tag::String: return shared_.emplace_back(read_text());
      case Tag::Array: return shared_.emplace_back(watched(make_array()));
      default: return shared_.emplace_back(*watched(read_object(tag)));
    }
  }

  template <typename T>
  Ref<T> watched(Ref<T> container) {
    host_.heap().watch(*container);
    return container;
  }

  Ref<Object> read_object(Tag tag) {
    switch (tag) {
      case Tag::Struct: return new Object;
      case Tag::CheckedStruct: return new Object(Object::Type::Struct, Object::Role::Checked);
      case Tag::Method: return host_.make_method(read_function(), nullptr);
      case Tag::WeakReference: return new WeakReference(nullptr);
      case Tag::Instance: return host_.make_blank_instance();
      case Tag::Statics: return new Statics(read_function());
      default: reject("a value is of no known kind");
    }
  }

  Bytes input_;
  std::size_t at_ = sizeof(StateHeader);
  const std::string& name_;
  std::vector<Symbol> symbols_{Symbol::None};
  std::vector<Function*> functions_;
};

}  // namespace

std::vector<std::uint8_t> save_state(Host& host) {
  StateWriter writer(host);
  host.transfer(writer);
  return writer.finish();
}

void load_state(Host& host, Bytes state, const std::string& name) {
  StateHeader header;
  if (state.size() < sizeof header ||
      std::memcmp(state.data(), header.magic, sizeof header.magic) != 0) {
    fail("{}: this is not a saved state", name);
  }
  std::memcpy(&header, state.data(), sizeof header);
  if (header.version > state_format_version) {
    fail("{}: the state has version {}, and this Windlass reads up to {}", name, header.version,
         state_format_version);
  }
  if (header.checksum != checksum_of(state.subspan(sizeof header))) {
    fail("{}: the state is damaged or cut short: its checksum is wrong", name);
  }
  StateReader reader(host, state, header.version, name);
  host.transfer(reader);
  reader.finish();
}

}  // namespace windlass::vm
