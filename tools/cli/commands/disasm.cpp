#include <optional>

#include "formats/base/error.h"
#include "formats/base/files.h"
#include "formats/base/names.h"
#include "formats/base/output_folder.h"
#include "formats/base/progress.h"
#include "formats/base/terminal.h"
#include "formats/base/text.h"
#include "tools/asm/disassembler.h"
#include "tools/cli/game_argument.h"
#include "vm/guest/guest_machine.h"

namespace windlass::tools {
namespace {

class DisasmCommand final : public Command {
 public:
  std::string summary() const override {
    return "Show a game's code, or a guest's program, as assembly";
  }

  std::vector<Option> options() override {
    return {game_option(game_),
            {"ENTRY", &entries_, "Code entries; all if none is named"},
            {"-o,--output", &output_, "Write DIR/<entry>.asm", "DIR"}};
  }

  ExitStatus run() override {
    if (const vm::GuestMachine* guest = vm::guest_for_file(game_)) {
      fmt::print("{}", guest->disassemble(game_, guest->program_in(game_, read_file(game_))));
      return ExitStatus::Success;
    }
    const formats::GameData game = open_game_argument(game_);
    const std::vector<CodeId> entries = select_entries(game, entries_);
    const Disassembler disassembler(game);
    FileNamer namer;
    Progress progress("Disassembling", entries.size());
    std::optional<OutputFolder> folder;
    if (!output_.empty()) {
      folder.emplace(output_);
    }
    ExitStatus status = ExitStatus::Success;
    for (const CodeId entry : entries) {
      std::string text;
      try {
        text = disassembler.disassemble(entry);
      } catch (const Error& error) {
        fmt::print(stderr, "windlass: {}\n", printable(error.what()));
        status = ExitStatus::BadInput;
        continue;
      }
      if (!folder) {
        write_result(stdout, (entry == entries.front() ? "" : "\n") + text);
      } else {
        folder->write(namer.file_for(game.code[entry.index()].name) + ".asm", as_bytes(text));
        progress.advance();
      }
    }
    if (folder) {
      folder->commit();
    }
    return status;
  }

 private:
  std::string game_;
  std::vector<std::string> entries_;
  std::string output_;
};

}  // namespace

std::unique_ptr<Command> make_disasm_command() { return std::make_unique<DisasmCommand>(); }

}  // namespace windlass::tools
