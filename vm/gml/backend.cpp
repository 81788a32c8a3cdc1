#include "vm/gml/backend.h"

#include "formats/base/error.h"

namespace windlass::vm::gml {
namespace {

class GmlBackend final : public ScriptBackend {
 public:
  std::string_view name() const override { return "gml"; }
  std::string_view file_ending() const override { return ".gml"; }
  std::unique_ptr<Program> load(Host& /*host*/, const ProgramSource& source) const override {
    fail("{}: this build has no interpreter for GameMaker's bytecode", source.name);
  }
};

}  // namespace

const ScriptBackend& backend() {
  static const GmlBackend instance;
  return instance;
}

}  // namespace windlass::vm::gml
