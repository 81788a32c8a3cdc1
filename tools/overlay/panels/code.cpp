#include <imgui_internal.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/base/names.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "tools/overlay/panels/panels.h"
#include "tools/overlay/workspace/source_view.h"
#include "tools/overlay/workspace/value_tree.h"
#include "tools/session/live_mods.h"
#include "tools/widgets/field_text.h"
#include "tools/widgets/widgets.h"

namespace windlass::tools {
namespace {

class CodePanel : public Panel {
 public:
  const char* title() const override { return "Code"; }

  void draw(Workspace& work) override {
    if (work.place_to_show && work.tab_to_show != "Guests" &&
        work.code.listing(work.place_to_show->entry)->language != Listing::Language::Guest) {
      entry_ = work.place_to_show->entry;
      view_.go_to(std::exchange(work.place_to_show, {})->line);
    }
    const std::shared_ptr<const Listing> listing = entry_ ? work.code.listing(entry_) : nullptr;
    draw_bar(work, listing.get());
    const float below = work.stop ? std::round(ImGui::GetContentRegionAvail().y * 0.38F) : 0;
    if (!listing) {
      region("entries", {0, -below}, [&] { draw_entries(work); });
    } else if (const auto draft = drafts_.find(entry_); draft != drafts_.end()) {
      draw_editor(work, draft->second, -below);
    } else {
      view_.draw(work, *listing, {0, -below}, work.settings.bytecode);
    }
    // Below the text, so that no line moves away from under the mouse.
    draw_stop_reason(work);
    if (work.stop) {
      region("stack", {ImGui::GetContentRegionAvail().x * 0.38F, 0},
             [&] { draw_call_stack(work); });
      ImGui::SameLine();
      region("state", {0, 0}, [&] { draw_call_state(work, tree_); });
    }
  }

 private:
  struct Draft {
    std::string text;
    std::string problem;
    std::uint32_t faulty_line = 0;
    /// To be given the caret, or 0 once it has been.
    std::uint32_t first_line = 1;
  };

  void draw_bar(Workspace& work, const Listing* listing) {
    if (listing == nullptr) {
      search_box(search_, "Find a script or an event, such as: player step");
      return;
    }
    const bool is_editing = drafts_.contains(entry_);
    if (button("‹ All", "The list of scripts and events")) {
      entry_ = {};
    }
    ImGui::SameLine();
    if (is_editing) {
      draw_editing_buttons(work, listing->entry);
    } else {
      draw_reading_buttons(work, *listing);
    }
    ImGui::SameLine();
    draw_save_button(work);
    ImGui::SameLine(0, em(0.8F));
    inline_label(short_entry_name(listing->name), theme::text);
    tooltip(listing->name + (listing->file.empty() ? "" : "\nfrom " + listing->file));
    if (work.code.is_edited(listing->entry)) {
      ImGui::SameLine();
      label("edited", theme::warning);
    }
  }

  void draw_reading_buttons(Workspace& work, const Listing& listing) {
    // A hook's script has a made-up name, under which no other mod could replace it.
    const bool is_hook = listing.file.find(".before.") != std::string::npos ||
                         listing.file.find(".after.") != std::string::npos;
    if (button("Edit", "Change this code while the game runs",
               listing.language == Listing::Language::Gml && !is_hook)) {
      drafts_[listing.entry] = {.text = listing.text,
                                .first_line = std::max(view_.chosen_line(), 1U)};
    }
    ImGui::SameLine();
    if (button("Revert", "Go back to the game's own code", work.code.is_edited(listing.entry))) {
      work.later([&work, entry = listing.entry] {
        work.code.revert(entry);
        work.move_breakpoints();
      });
    }
    ImGui::SameLine();
    toggle_button("Bytecode", work.settings.bytecode, "Show the instructions beside the text");
  }

  void draw_editing_buttons(Workspace& work, CodeId entry) {
    if (button("Apply", "Ctrl+Enter")) {
      apply_later(work, entry);
    }
    ImGui::SameLine();
    if (button("Cancel", "Drop what has not been applied")) {
      drafts_.erase(entry);
    }
  }

  void apply_later(Workspace& work, CodeId entry) {
    work.later([this, &work, entry] {
      Draft& draft = drafts_[entry];
      try {
        work.code.edit(entry, draft.text);
      } catch (const CompileError& error) {
        draft.problem = error.diagnostics().front().text();
        draft.faulty_line = draft.first_line = error.diagnostics().front().line;
        return;
      }
      drafts_.erase(entry);
      work.move_breakpoints();
      work.picture_is_stale = true;
      work.tell(work.stop ? "Applied. Calls under way finish in the old code" : "Applied");
    });
  }

  void draw_save_button(Workspace& work) {
    if (button("Save as mod…", "Write the edited code into a mod folder",
               work.code.edit_count() > 0)) {
      ImGui::OpenPopup("save");
    }
    if (!ImGui::BeginPopup("save")) {
      return;
    }
    if (folder_.empty()) {
      folder_ = FileNamer().file_for(work.game.data().general.name + "-edits");
    }
    label(fmt::format("Edited entries: {}. The mod's folder:", work.code.edit_count()));
    if (ImGui::IsWindowAppearing()) {
      ImGui::SetKeyboardFocusHere();
    }
    ImGui::SetNextItemWidth(em(20));
    const bool entered =
        ImGui::InputText("##folder", FieldText(folder_).get(),
                         ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
    ImGui::SameLine();
    if (ImGui::Button("Save") || entered) {
      work.later([&work, folder = folder_] {
        work.code.save_as_mod(folder);
        work.tell(fmt::format("Saved. Play it with --mod {}", folder));
      });
      ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
  }

  void draw_entries(Workspace& work) {
    const std::vector<formats::CodeEntry>& code = work.mods.data()->code;
    std::vector<CodeId> found;
    for (std::size_t i = 0; i < code.size(); ++i) {
      if ((!code[i].parent || !search_.empty()) &&
          !code[i].name.starts_with(formats::snippet_entry_prefix) &&
          matches_search(code[i].name, search_)) {
        found.push_back(CodeId::at(i));
      }
    }
    visible_rows(found.size(), [&](std::size_t row) {
      const formats::CodeEntry& entry = code[found[row].index()];
      const std::string name(short_entry_name(entry.name));
      if (ImGui::Selectable(name.c_str())) {
        const std::shared_ptr<const Listing> listing = work.code.listing(found[row]);
        work.reveal(found[row], entry.parent ? listing->line_at(entry.start_offset) : 0);
      }
      ImGui::SameLine();
      const bool is_edited = work.code.is_edited(found[row]);
      label(is_edited                                         ? "edited"
            : entry.name.find("Script_") != std::string::npos ? "script"
                                                              : "",
            is_edited ? theme::warning : theme::dim);
    });
  }

  static int place_caret(ImGuiInputTextCallbackData* field) {
    auto& draft = *static_cast<Draft*>(field->UserData);
    if (draft.first_line > 0) {
      const std::string_view text(field->Buf, field->BufTextLen);
      std::size_t at = 0;
      for (; draft.first_line > 1; --draft.first_line) {
        at = std::min(text.find('\n', at), text.size() - 1) + 1;
      }
      field->CursorPos = field->SelectionStart = field->SelectionEnd = static_cast<int>(at);
      draft.first_line = 0;
    }
    return 0;
  }

  void draw_editor(Workspace& work, Draft& draft, float height) {
    const MonospacedText monospaced;
    if (!draft.problem.empty()) {
      wrapped_label(draft.problem, theme::failure);
    }
    if (draft.first_line > 0 && !ImGui::IsAnyItemActive()) {
      ImGui::SetKeyboardFocusHere();
    }
    const ImGuiID id = ImGui::GetID("##editor");
    // Escape would throw away all that was typed since the field was clicked.
    const std::string before = draft.text;
    // The field draws its text in one colour, which the highlighted text then covers.
    ImGui::PushStyleColor(ImGuiCol_Text, theme::rgb(0xDDE1E7, 110));
    ImGui::InputTextMultiline(
        "##editor", FieldText(draft.text).get(), {-FLT_MIN, height < 0 ? height : -FLT_MIN},
        ImGuiInputTextFlags_AllowTabInput | ImGuiInputTextFlags_CallbackAlways, place_caret,
        &draft);
    ImGui::PopStyleColor();
    if (ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) {
      draft.text = before;
    }
    if (ImGui::GetIO().KeyCtrl && ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Enter), false)) {
      apply_later(work, entry_);
    }
    const ImGuiInputTextState* state =
        ImGui::GetActiveID() == id ? ImGui::GetInputTextState(id) : nullptr;
    if (const auto& children = ImGui::GetCurrentWindow()->DC.ChildWindows; !children.empty()) {
      paint_draft(*children.back(), draft, state != nullptr ? state->ScrollX : 0,
                  work.game.data().version.is_studio2());
    }
  }

  static void paint_draft(ImGuiWindow& field, const Draft& draft, float scrolled,
                          bool has_escapes) {
    const ImRect clip = field.InnerRect;
    const ImVec2 padding = ImGui::GetStyle().FramePadding;
    ImVec2 at(field.Pos.x + padding.x - scrolled, field.Pos.y + padding.y - field.Scroll.y);
    field.DrawList->PushClipRect(clip.Min, clip.Max);
    field.DrawList->PushTextureID(ImGui::GetIO().Fonts->TexID);
    std::uint32_t number = 0;
    for (const std::vector<ShadedText>& line : highlight_lines(draft.text, has_escapes)) {
      const float next = at.y + ImGui::GetFontSize();
      if (++number == draft.faulty_line) {
        field.DrawList->AddRectFilled({clip.Min.x, at.y}, {clip.Max.x, next},
                                      theme::rgb(0xFF7B72, 48));
      }
      if (next > clip.Min.y && at.y < clip.Max.y) {
        paint_source_line(*field.DrawList, at, line);
      }
      at.y = next;
    }
    field.DrawList->PopTextureID();
    field.DrawList->PopClipRect();
  }

  CodeId entry_;
  std::string search_;
  std::string folder_;
  std::map<CodeId, Draft> drafts_;
  SourceView view_;
  ValueTree tree_;
};

}  // namespace

std::unique_ptr<Panel> make_code_panel() { return std::make_unique<CodePanel>(); }

}  // namespace windlass::tools
