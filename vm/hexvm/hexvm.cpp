#include "vm/hexvm/hexvm.h"

#include "vm/hexvm/assembly.h"
#include "vm/hexvm/interpreter.h"

namespace windlass::vm::hexvm {
namespace {

class Code final : public GuestCode {
 public:
  explicit Code(Image image) : image_(std::move(image)) {}

  std::unique_ptr<Interpreter> start(Surroundings surroundings) const override {
    return make_interpreter(image_, surroundings);
  }
  std::vector<ListingLine> listing() const override { return list_program(image_); }

 private:
  Image image_;
};

class Backend final : public GuestMachine {
 public:
  std::string_view name() const override { return "hexvm"; }
  std::string_view file_ending() const override { return ".hvm"; }
  std::string_view assembly_ending() const override { return ".hvmasm"; }

  std::vector<std::uint8_t> assemble(std::string_view file, std::string_view text) const override {
    return assemble_program(file, text);
  }
  std::unique_ptr<GuestCode> parse(std::string_view file, const Blob& program) const override {
    return std::make_unique<Code>(read_image(file, program.bytes()));
  }
};

}  // namespace

const GuestMachine& machine() {
  static const Backend backend;
  return backend;
}

}  // namespace windlass::vm::hexvm
