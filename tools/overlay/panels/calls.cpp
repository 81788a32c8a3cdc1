#include <utility>

#include "formats/base/files.h"
#include "tools/overlay/panels/panels.h"
#include "tools/overlay/workspace/value_tree.h"
#include "tools/widgets/widgets.h"
#include "vm/core/script_backend.h"

namespace windlass::tools {

void draw_stop_reason(Workspace& work) {
  if (!work.stop) {
    return;
  }
  const bool has_failed = work.stop->reason == engine::Stop::Reason::Error;
  const auto choice = [&](const char* text, std::string_view tip, engine::Resume resume) {
    if (button(text, tip)) {
      work.resume = resume;
    }
    ImGui::SameLine();
  };
  choice("Skip the event", "Leave this event and go on with the next", engine::Resume::SkipEvent);
  if (has_failed) {
    choice("Always skip", "Do so whenever this error happens here", engine::Resume::AlwaysSkip);
    choice("Quit", "End the run with this error", engine::Resume::Fail);
  }
  ImGui::AlignTextToFramePadding();
  wrapped_label(work.stop->message, has_failed ? theme::failure : theme::warning);
}

void draw_call_stack(Workspace& work) {
  constexpr std::int32_t most_calls = 200;
  label("Call stack", theme::accent);
  const vm::Activation* call = work.game.activation;
  for (std::int32_t depth = 0; call != nullptr && depth < most_calls; ++depth) {
    const std::shared_ptr<const Listing> listing = work.code.listing(*call);
    const bool is_outdated = listing != work.code.listing(call->program().entry);
    const std::string text =
        fmt::format("{}:{}{}##{}", short_entry_name(file_name(call->program().name)),
                    listing->line_at(call->position()), is_outdated ? " (old code)" : "", depth);
    if (ImGui::Selectable(text.c_str(), depth == work.chosen_call)) {
      work.choose_call(depth);
    }
    call = call->caller;
  }
}

void draw_call_state(Workspace& work, ValueTree& tree) {
  const vm::Activation* call = engine::call_at(work.game, work.chosen_call);
  if (call == nullptr) {
    return;
  }
  tree.table("state", [&] {
    std::int32_t number = 0;
    for (const vm::StateSection& section : call->describe()) {
      if (!section.rows.empty() && ValueTree::begin_group(section.title, true)) {
        std::vector<engine::Member> members;
        members.reserve(section.rows.size());
        for (const vm::StateSection::Row& row : section.rows) {
          members.push_back({{row.name, number}, row.name, row.value});
        }
        tree.rows(work, {engine::ValuePath::Root::Call, work.chosen_call}, members);
        ValueTree::end_group();
      }
      ++number;
    }
    for (const auto& [name, object] :
         {std::pair{"self", call->context().self}, {"other", call->context().other}}) {
      const engine::Instance* instance = engine::as_instance(object);
      const bool is_self = name == std::string_view("self");
      if (instance != nullptr && (is_self || object != call->context().self) &&
          ValueTree::begin_group(name, is_self)) {
        const engine::ValuePath root{engine::ValuePath::Root::Instance, instance->id.value};
        ImGui::TableNextColumn();
        label(engine::path_text(work.game, root), theme::dim);
        tree.rows(work, root);
        tree.rows(work, root, engine::builtin_members(work.game, root.id));
        ValueTree::end_group();
      }
    }
  });
}

}  // namespace windlass::tools
