#include <algorithm>
#include <array>
#include <utility>

#include "formats/base/text.h"
#include "tools/overlay/panels/panels.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

class ConsolePanel : public Panel {
 public:
  const char* title() const override { return "Console"; }

  void draw(Workspace& work) override {
    work_ = &work;
    const std::string hints = hint_line();
    const float for_hints = hints.empty() ? 0 : ImGui::GetTextLineHeightWithSpacing();
    region("log", {0, -ImGui::GetFrameHeightWithSpacing() - for_hints}, [&] {
      const bool follows = ImGui::GetScrollY() >= ImGui::GetScrollMaxY() - em(1);
      draw_log(work.window.log);
      if (follows || std::exchange(has_run_, false)) {
        ImGui::SetScrollHereY(1);
      }
    });
    if (!hints.empty()) {
      label(hints, theme::dim);
    }
    draw_prompt(work);
    ImGui::SameLine();
    if (ImGui::Button("Clear")) {
      work.window.log.lines.clear();
    }
  }

 private:
  void draw_prompt(Workspace& work) {
    vm::Object& self = *work.scope().context.self;
    const std::string hint =
        fmt::format("GML as {}", &self == &work.game.globals()
                                     ? "global"
                                     : engine::value_summary(work.game, vm::Value(self)));
    const MonospacedText monospaced;
    ImGui::SetNextItemWidth(-em(3.8F));
    constexpr ImGuiInputTextFlags flags =
        ImGuiInputTextFlags_CallbackCompletion | ImGuiInputTextFlags_CallbackHistory;
    const bool was_typing = std::exchange(is_typing_, false);
    ImGui::InputTextWithHint("##line", hint.c_str(), FieldText(line_).get(), flags, on_key, this);
    is_typing_ = ImGui::IsItemActive();
    const auto pressed = [](ImGuiKey key) { return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key)); };
    if (was_typing && (pressed(ImGuiKey_Enter) || pressed(ImGuiKey_KeyPadEnter))) {
      submit(work);
      ImGui::SetKeyboardFocusHere(-1);
    }
  }

  void submit(Workspace& work) {
    const std::string text(trim(std::exchange(line_, "")));
    if (text.empty()) {
      return;
    }
    std::erase(history_, text);
    history_.push_back(text);
    recalled_ = history_.size();
    work.later([this, &work, text] {
      ConsoleLog& log = work.window.log;
      log.add(ConsoleLog::Kind::Command, text);
      has_run_ = true;
      try {
        const vm::Value result = work.evaluate(text);
        if (!result.is_undefined()) {
          log.add(ConsoleLog::Kind::Result, engine::value_summary(work.game, result));
        }
      } catch (const Error& error) {
        log.add(ConsoleLog::Kind::Failure, error.what());
      }
    });
  }

  std::string hint_line() {
    constexpr std::size_t most_hints = 8;
    if (std::exchange(hinted_, line_) != line_) {
      const bool has_word = !last_word(line_).empty() || line_.ends_with('.');
      hints_ = has_word ? completions(work_->scope(), line_) : std::vector<std::string>();
    }
    std::string text;
    for (std::size_t i = 0; i < std::min(hints_.size(), most_hints); ++i) {
      text += (i == 0 ? "Tab:  " : "   ") + hints_[i];
    }
    return text;
  }

  static int on_key(ImGuiInputTextCallbackData* field) {
    auto& panel = *static_cast<ConsolePanel*>(field->UserData);
    if (field->EventFlag == ImGuiInputTextFlags_CallbackHistory) {
      panel.recall(*field);
    } else if (field->EventFlag == ImGuiInputTextFlags_CallbackCompletion) {
      panel.complete(*field);
    }
    return 0;
  }

  void recall(ImGuiInputTextCallbackData& field) {
    recalled_ = field.EventKey == ImGuiKey_UpArrow ? std::max<std::size_t>(recalled_, 1) - 1
                                                   : std::min(recalled_ + 1, history_.size());
    field.DeleteChars(0, field.BufTextLen);
    if (recalled_ < history_.size()) {
      field.InsertChars(0, to_field_text(history_[recalled_]).c_str());
    }
  }

  /// Adds what all the possible names have in common.
  void complete(ImGuiInputTextCallbackData& field) {
    const std::string_view typed(field.Buf, field.CursorPos);
    const std::vector<std::string> names = completions(work_->scope(), typed);
    if (!names.empty()) {
      const std::string common(names.front().begin(),
                               std::ranges::mismatch(names.front(), names.back()).in1);
      field.InsertChars(field.CursorPos, common.substr(last_word(typed).size()).c_str());
    }
  }

  Workspace* work_ = nullptr;
  std::string line_;
  std::vector<std::string> history_;
  std::size_t recalled_ = 0;
  std::string hinted_;
  std::vector<std::string> hints_;
  bool is_typing_ = false;
  bool has_run_ = false;
};

}  // namespace

void draw_log(const ConsoleLog& log) {
  constexpr std::array colours{theme::text, theme::warning, theme::failure, theme::accent,
                               theme::string};
  const MonospacedText monospaced;
  ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, em(0.15F)});
  for (const ConsoleLog::Line& line : log.lines) {
    wrapped_label((line.kind == ConsoleLog::Kind::Command ? "> " : "") + line.text +
                      (line.repeats > 1 ? fmt::format("  ({} times)", line.repeats) : ""),
                  colours[static_cast<std::size_t>(line.kind)]);
  }
  ImGui::PopStyleVar();
}

std::unique_ptr<Panel> make_console_panel() { return std::make_unique<ConsolePanel>(); }

}  // namespace windlass::tools
