#include "vm/gvm/gvm.h"

#include "vm/gvm/assembly.h"
#include "vm/gvm/machine.h"

namespace windlass::vm::gvm {
namespace {

class Code final : public GuestCode {
 public:
  Code(std::string_view file_name, Bytes bytes, std::shared_ptr<const Extensions> extensions)
      : extensions_(std::move(extensions)),
        file_(read_gsc(file_name, bytes)),
        program_(lower(file_name, file_, *extensions_)) {}

  std::unique_ptr<Interpreter> start(Surroundings surroundings) const override {
    return std::make_unique<Machine>(program_, *extensions_, surroundings);
  }
  std::vector<ListingLine> listing() const override { return list_program(file_); }

 private:
  std::shared_ptr<const Extensions> extensions_;
  File file_;
  LoweredProgram program_;
};

class Backend final : public GuestMachine {
 public:
  explicit Backend(std::shared_ptr<const Extensions> extensions)
      : extensions_(std::move(extensions)) {}

  std::string_view name() const override { return "gvm"; }
  std::string_view file_ending() const override { return ".gsc"; }
  std::string_view assembly_ending() const override { return ".gscasm"; }

  std::vector<std::uint8_t> assemble(std::string_view file, std::string_view text) const override {
    return assemble_program(file, text);
  }
  std::unique_ptr<GuestCode> parse(std::string_view file, const Blob& program) const override {
    return std::make_unique<Code>(file, program.bytes(), extensions_);
  }

 private:
  std::shared_ptr<const Extensions> extensions_;
};

}  // namespace

const GuestMachine& machine() {
  static const Backend backend(std::make_shared<Extensions>());
  return backend;
}

std::unique_ptr<GuestMachine> make_machine(std::shared_ptr<const Extensions> extensions) {
  return std::make_unique<Backend>(std::move(extensions));
}

}  // namespace windlass::vm::gvm
