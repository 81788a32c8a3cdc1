#include "tools/overlay/workspace/source_view.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "tools/overlay/workspace/workspace.h"
#include "tools/widgets/code_editor.h"
#include "tools/widgets/system_font.h"
#include "tools/widgets/widgets.h"
#include "vm/core/script_backend.h"

namespace windlass::tools {
namespace {

constexpr ImU32 stopped_row_colour = theme::rgb(0xF2C766, 48);
constexpr ImU32 failed_row_colour = theme::rgb(0xFF7B72, 64);
constexpr ImU32 chosen_row_colour = theme::rgb(0x6CB0FF, 28);

float source_row_height() { return std::round(em(1.15F)); }

float width_of(std::string_view text) {
  return ImGui::GetFont()
      ->CalcTextSizeA(ImGui::GetFontSize(), FLT_MAX, 0, text.data(), text.data() + text.size())
      .x;
}

void tint_row(ImVec2 at, ImU32 colour) {
  const float left = ImGui::GetWindowPos().x;
  ImGui::GetWindowDrawList()->AddRectFilled(
      {left, at.y}, {left + ImGui::GetWindowWidth(), at.y + source_row_height()}, colour);
}

void bring_row_into_view(std::size_t row) {
  const float y = float(row) * source_row_height();
  const float height = ImGui::GetWindowHeight();
  if (y < ImGui::GetScrollY() || y > ImGui::GetScrollY() + height - 4 * source_row_height()) {
    ImGui::SetScrollY(std::max(0.0F, y - height / 3));
  }
}

void breakpoint_menu(Workspace& work, const Listing& listing, std::uint32_t line) {
  if (!ImGui::BeginPopup("breakpoint")) {
    return;
  }
  const std::optional<LineMark> place = listing.place_for(line);
  if (place && work.debugger.breakpoint_at(listing.entry, place->line) == nullptr) {
    work.toggle_breakpoint(listing, line);
  }
  if (ImGui::IsWindowAppearing()) {
    ImGui::SetKeyboardFocusHere();
  }
  ImGui::SetNextItemWidth(em(22));
  if (!place || entered_text("Stop only if, such as: hp < 3",
                             work.debugger.breakpoint_at(listing.entry, place->line)->condition)) {
    ImGui::CloseCurrentPopup();
  }
  ImGui::EndPopup();
}

void draw_gutter(Workspace& work, const Listing& listing, std::uint32_t line, float width) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const ImVec2 at = ImGui::GetCursorScreenPos();
  if (ImGui::InvisibleButton("gutter", {width, source_row_height()})) {
    work.toggle_breakpoint(listing, line);
  }
  const ImVec2 dot(at.x + em(0.4F), at.y + source_row_height() / 2);
  if (const engine::Breakpoint* found = work.debugger.breakpoint_at(listing.entry, line)) {
    list.AddCircleFilled(dot, em(0.32F),
                         !found->enabled            ? theme::dim
                         : found->condition.empty() ? theme::failure
                                                    : theme::warning);
  } else if (ImGui::IsItemHovered()) {
    list.AddCircle(dot, em(0.32F), theme::failure);
  }
  const std::string number = std::to_string(line);
  list.AddText({at.x + width - em(0.6F) - width_of(number), at.y + 1}, theme::dim, number.c_str());
  ImGui::OpenPopupOnItemClick("breakpoint");
  breakpoint_menu(work, listing, line);
}

}  // namespace

void paint_source_line(ImDrawList& list, ImVec2 at, std::span<const ShadedText> line) {
  for (const ShadedText& piece : line) {
    if (!piece.text.empty() && at.x < list.GetClipRectMax().x) {
      need_glyphs(piece.text);
      list.AddText(at, shade_colour(piece.shade), piece.text.data(),
                   piece.text.data() + piece.text.size());
      at.x += width_of(piece.text);
    }
  }
}

void SourceView::go_to(std::uint32_t line) {
  chosen_ = line;
  seeking_line_ = seeking_bytecode_ = 3;
}

void SourceView::draw(Workspace& work, const Listing& listing, ImVec2 size, bool with_bytecode) {
  const vm::Activation* call = engine::call_at(work.game, work.chosen_call);
  std::optional<std::uint32_t> position;
  if (call != nullptr && work.code.listing(*call).get() == &listing) {
    position = call->position();
  }
  const MonospacedText monospaced;
  const float whole = size.x > 0 ? size.x : ImGui::GetContentRegionAvail().x;
  with_bytecode = with_bytecode && !listing.bytecode.empty();
  const float beside = with_bytecode ? std::round(whole * 0.33F) : 0;
  const auto rows = [](const char* id, ImVec2 room, const auto& draw_rows) {
    const auto packed = [&] {
      ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, 0});
      draw_rows();
      ImGui::PopStyleVar();
    };
    region(id, room, packed, ImGuiWindowFlags_HorizontalScrollbar);
  };
  rows("source", {whole - beside, size.y},
       [&] { draw_lines(work, listing, position ? listing.line_at(*position) : 0); });
  if (with_bytecode) {
    ImGui::SameLine();
    rows("bytecode", {0, size.y}, [&] { draw_bytecode(listing, position); });
  }
}

void SourceView::draw_lines(Workspace& work, const Listing& listing, std::uint32_t stopped_at) {
  if (seeking_line_ > 0) {
    --seeking_line_;
    bring_row_into_view(std::max(chosen_, 1U) - 1);
  }
  const bool has_failed = work.stop && work.stop->reason == engine::Stop::Reason::Error;
  const float gutter = em(1.6F) + width_of(std::to_string(listing.lines.size()));
  visible_rows(listing.lines.size(), [&](std::size_t row) {
    const auto line = static_cast<std::uint32_t>(row + 1);
    const ImVec2 at = ImGui::GetCursorScreenPos();
    if (line == stopped_at) {
      tint_row(at, has_failed ? failed_row_colour : stopped_row_colour);
    } else if (line == chosen_) {
      tint_row(at, chosen_row_colour);
    }
    draw_gutter(work, listing, line, gutter);
    ImGui::SameLine();
    float width = 1;
    for (const ShadedText& piece : listing.lines[row]) {
      width += piece.text.empty() ? 0 : width_of(piece.text);
    }
    if (ImGui::InvisibleButton(
            "text", {std::max(width, ImGui::GetContentRegionAvail().x), source_row_height()})) {
      chosen_ = line;
      seeking_bytecode_ = 1;
    }
    paint_source_line(*ImGui::GetWindowDrawList(), {at.x + gutter, at.y + 1}, listing.lines[row]);
  });
}

void SourceView::draw_bytecode(const Listing& listing, std::optional<std::uint32_t> position) {
  const std::vector<Listing::Instruction>& code = listing.bytecode;
  if (seeking_bytecode_ > 0) {
    --seeking_bytecode_;
    const auto first = std::ranges::find(code, chosen_, &Listing::Instruction::line);
    bring_row_into_view(first != code.end() ? first - code.begin() : 0);
  }
  const std::size_t digits = std::to_string(code.back().offset).size();
  visible_rows(code.size(), [&](std::size_t row) {
    const Listing::Instruction& instruction = code[row];
    const ImVec2 at = ImGui::GetCursorScreenPos();
    if (instruction.offset == position || instruction.line == chosen_) {
      tint_row(at, instruction.offset == position ? stopped_row_colour : chosen_row_colour);
    }
    const std::string offset = fmt::format("{:>{}} ", instruction.offset, digits);
    const std::string_view text = instruction.text;
    const std::string_view opcode = text.substr(0, text.find(' '));
    const ShadedText pieces[] = {{Shade::Comment, offset},
                                 {Shade::Call, opcode},
                                 {Shade::Plain, text.substr(opcode.size())}};
    paint_source_line(*ImGui::GetWindowDrawList(), {at.x, at.y + 1}, pieces);
    if (ImGui::InvisibleButton("row", {width_of(offset) + width_of(text), source_row_height()})) {
      chosen_ = instruction.line;
      seeking_line_ = 1;
    }
  });
}

}  // namespace windlass::tools
