#include <fmt/core.h>

#include <cstdio>
#include <memory>
#include <nlohmann/json.hpp>

#include "formats/assets/kinds.h"
#include "formats/base/error.h"
#include "formats/base/names.h"
#include "formats/base/parallel.h"
#include "formats/base/progress.h"
#include "formats/base/text.h"
#include "tools/cli/game_argument.h"
#include "tools/decompiler/decompiler.h"

namespace windlass::tools {
namespace {

class FindCommand final : public Command {
 public:
  std::string summary() const override {
    return "Show who calls, reads or writes a name, or uses a string";
  }

  std::vector<Option> options() override {
    return {game_option(game_),
            {"NAME", &name_, "A function, variable or asset, or words of a string", "", true},
            {"--role",
             &role_,
             "Only this kind of use",
             "ROLE",
             false,
             {"call", "read", "write", "define", "asset", "string"}},
            {"--json", &json_, "Write JSON"}};
  }

  ExitStatus run() override {
    const formats::GameData game = open_game_argument(game_);
    const std::vector<CodeId> entries = select_entries(game, {});
    const std::vector<Outcome> outcomes = search(game, entries);
    ExitStatus status = ExitStatus::Success;
    nlohmann::ordered_json rows = nlohmann::ordered_json::array();
    bool is_used = false;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const std::string& entry = game.code[entries[i].index()].name;
      if (!outcomes[i].error.empty()) {
        fmt::print(stderr, "windlass: {}\n", printable(outcomes[i].error));
        status = ExitStatus::BadInput;
      }
      for (const Mention& mention : outcomes[i].mentions) {
        is_used = true;
        const std::string_view role = role_name(mention.role);
        if (json_) {
          rows.push_back(
              {{"entry", entry}, {"line", mention.line}, {"role", role}, {"text", mention.text}});
        } else {
          fmt::print("{}:{}: {}: {}\n", printable(entry), mention.line, role,
                     printable(mention.text));
        }
      }
    }
    if (json_) {
      fmt::print("{}\n", rows.dump(2, ' ', false, nlohmann::json::error_handler_t::replace));
    }
    if (!is_used) {
      report_no_use(game);
    }
    return status;
  }

 private:
  struct Outcome {
    std::vector<Mention> mentions;
    std::string error;
  };

  std::vector<Outcome> search(const formats::GameData& game,
                              const std::vector<CodeId>& entries) const {
    Progress progress("Searching", entries.size());
    const Decompiler decompiler(game);
    std::vector<Outcome> outcomes(entries.size());
    for_each_in_parallel(entries.size(), [&](std::size_t i) {
      try {
        outcomes[i].mentions = decompiler.find(entries[i], name_);
      } catch (const Error& error) {
        outcomes[i].error = error.what();
      }
      std::erase_if(outcomes[i].mentions, [this](const Mention& mention) {
        return !role_.empty() && role_name(mention.role) != role_;
      });
      progress.advance();
    });
    return outcomes;
  }

  void report_no_use(const formats::GameData& game) const {
    NearNames near(name_);
    near.among(game.variables).among(game.functions).among(game.scripts);
    for (const auto& [name, asset] : formats::assets_by_name(game)) {
      near.consider(name);
    }
    fmt::print(stderr, "windlass: found no {} of {}{}\n", role_.empty() ? "use" : role_,
               quote(name_), near.best() == name_ ? "" : printable(near.hint()));
  }

  std::string game_;
  std::string name_;
  std::string role_;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> make_find_command() { return std::make_unique<FindCommand>(); }

}  // namespace windlass::tools
