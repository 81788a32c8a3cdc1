#pragma once

#include <imgui.h>

#include <span>

#include "tools/session/live_code.h"

namespace windlass::tools {

class Workspace;

/// A listing with its breakpoints, and the line at which a script is stopped.
class SourceView {
 public:
  /// A size of 0 takes what is left.
  void draw(Workspace& work, const Listing& listing, ImVec2 size, bool with_bytecode);
  void go_to(std::uint32_t line);
  std::uint32_t chosen_line() const { return chosen_; }

 private:
  void draw_lines(Workspace& work, const Listing& listing, std::uint32_t stopped_at);
  void draw_bytecode(const Listing& listing, std::optional<std::uint32_t> position);

  std::uint32_t chosen_ = 0;
  /// Frames for which the chosen line is still to be brought into view. A window knows how far it
  /// can scroll only a frame after its content has changed.
  int seeking_line_ = 0;
  int seeking_bytecode_ = 0;
};

/// One line of highlighted text, in the current font.
void paint_source_line(ImDrawList& list, ImVec2 at, std::span<const ShadedText> line);

}  // namespace windlass::tools
