#include <algorithm>
#include <cmath>
#include <utility>

#include "formats/base/names.h"
#include "formats/datawin/entry_names.h"
#include "formats/datawin/game_data.h"
#include "tools/analysis/code_base.h"
#include "tools/overlay/panels/panels.h"
#include "tools/overlay/workspace/source_view.h"
#include "tools/overlay/workspace/value_tree.h"
#include "tools/session/live_mods.h"
#include "tools/widgets/code_editor.h"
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
      draw_editor(work, draft->second, below);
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
      CodeEditor& draft = drafts_[listing.entry];
      draft.buffer.reset(listing.text);
      draft.reveal(offset_of_line(listing.text, view_.chosen_line()));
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
      CodeEditor& draft = drafts_[entry];
      try {
        work.code.edit(entry, draft.buffer.text());
      } catch (const CompileError& error) {
        draft.findings.errors = error.diagnostics();
        draft.reveal(offset_of_line(draft.buffer.text(), error.diagnostics().front().line));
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

  void draw_editor(Workspace& work, CodeEditor& draft, float bottom_margin) {
    if (!code_ || code_->shared_game() != work.mods.data()) {
      code_ = std::make_unique<CodeBase>(work.mods.data(), work.mods.data());
      checker_ = std::make_unique<Checker>(*code_, work.game.builtins());
    }
    draft.draw(*code_, bottom_margin);
    if (draft.has_settled()) {
      draft.findings = checker_->check(work.code.listing(entry_)->name, draft.buffer.text());
    }
    if (ImGui::GetIO().KeyCtrl && key_pressed(SDL_SCANCODE_RETURN)) {
      apply_later(work, entry_);
    }
  }

  CodeId entry_;
  std::string search_;
  std::string folder_;
  std::map<CodeId, CodeEditor> drafts_;
  std::unique_ptr<CodeBase> code_;
  std::unique_ptr<Checker> checker_;
  SourceView view_;
  ValueTree tree_;
};

}  // namespace

std::unique_ptr<Panel> make_code_panel() { return std::make_unique<CodePanel>(); }

}  // namespace windlass::tools
