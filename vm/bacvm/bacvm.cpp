#include "vm/bacvm/bacvm.h"

#include "vm/bacvm/interpreter.h"

namespace windlass::vm::bacvm {
namespace {

class Code final : public GuestCode {
 public:
  explicit Code(Script script) : script_(std::move(script)) {}

  std::unique_ptr<Interpreter> start(Surroundings surroundings) const override {
    return make_interpreter(script_, surroundings);
  }

  /// Shows the numbers that `gt` takes, and what is left of each argument once a comment is cut.
  std::vector<ListingLine> listing() const override {
    constexpr std::size_t deepest_indent = 8;
    std::vector<ListingLine> lines = {{1, "version " + script_.version}};
    std::size_t open_feeds = 0;
    for (std::size_t i = 0; i < script_.instructions.size(); ++i) {
      const Operation operation = script_.instructions[i].operation;
      open_feeds -= operation == Operation::FinishFeed && open_feeds > 0 ? 1 : 0;
      const std::string indent(2 * std::min(open_feeds, deepest_indent), ' ');
      lines.push_back({line_of(i), fmt::format("{:5}  {}{}", i, indent, script_.lines[i])});
      open_feeds += operation == Operation::OpenFeed ? 1 : 0;
    }
    return lines;
  }

 private:
  Script script_;
};

class Backend final : public GuestMachine {
 public:
  std::string_view name() const override { return "bacvm"; }
  std::string_view file_ending() const override { return ".bvm"; }

  std::unique_ptr<GuestCode> parse(std::string_view file, const Blob& program) const override {
    return std::make_unique<Code>(read_script(file, as_text(program.bytes())));
  }

 private:
  int failure_status() const override { return 2; }
};

}  // namespace

const GuestMachine& machine() {
  static const Backend backend;
  return backend;
}

}  // namespace windlass::vm::bacvm
