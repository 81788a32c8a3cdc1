#include "vm/gbyc/gbyc.h"

#include "formats/base/error.h"
#include "vm/gbyc/assembly.h"
#include "vm/gbyc/interpreter.h"

namespace windlass::vm::gbyc {
namespace {

class Code final : public GuestCode {
 public:
  explicit Code(Bytes program) : program_(program.begin(), program.end()) {}

  std::unique_ptr<Interpreter> start(Surroundings surroundings) const override {
    return make_interpreter(program_, surroundings);
  }
  std::vector<ListingLine> listing() const override { return list_program(program_); }

 private:
  /// A copy, since a mapped file may be rewritten while the program is loaded.
  std::vector<std::uint8_t> program_;
};

class Backend final : public GuestMachine {
 public:
  std::string_view name() const override { return "gbyc"; }
  std::string_view file_ending() const override { return ".bc"; }
  std::string_view assembly_ending() const override { return ".bcasm"; }

  std::vector<std::uint8_t> assemble(std::string_view file, std::string_view text) const override {
    return assemble_program(file, text);
  }
  std::unique_ptr<GuestCode> parse(std::string_view file, const Blob& program) const override {
    if (program.size() > INT32_MAX) {
      fail("{}: a GByC program must be smaller than 2 GiB", file);
    }
    return std::make_unique<Code>(program.bytes());
  }
};

}  // namespace

const GuestMachine& machine() {
  static const Backend backend;
  return backend;
}

}  // namespace windlass::vm::gbyc
