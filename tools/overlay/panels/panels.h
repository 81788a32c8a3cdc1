#pragma once

#include <memory>

#include "tools/overlay/workspace/workspace.h"

namespace windlass::tools {

class ValueTree;

/// One tab of the overlay.
class Panel {
 public:
  virtual ~Panel() = default;

  virtual const char* title() const = 0;
  /// Whether this game has anything for it.
  virtual bool applies(Workspace& /*work*/) const { return true; }
  virtual void draw(Workspace& work) = 0;
};

std::unique_ptr<Panel> make_assets_panel();
std::unique_ptr<Panel> make_breakpoints_panel();
std::unique_ptr<Panel> make_code_panel();
std::unique_ptr<Panel> make_console_panel();
std::unique_ptr<Panel> make_debug_views_panel();
std::unique_ptr<Panel> make_globals_panel();
std::unique_ptr<Panel> make_guests_panel();
std::unique_ptr<Panel> make_instances_panel();
std::unique_ptr<Panel> make_missing_panel();
std::unique_ptr<Panel> make_profiler_panel();
std::unique_ptr<Panel> make_settings_panel();
std::unique_ptr<Panel> make_time_panel();
std::unique_ptr<Panel> make_watches_panel();

// The parts that are no tabs.

void draw_toolbar(Workspace& work);
/// The game's picture with the shapes over it, in the current window.
void draw_game_view(Workspace& work);
/// The game's own debug views, over a game whose overlay is closed.
void draw_floating_debug_views(Workspace& work);
/// While a script is stopped: why, and the ways to go on.
void draw_stop_reason(Workspace& work);
void draw_call_stack(Workspace& work);
/// The locals of the chosen call, or a guest's stack, cells, registers and threads.
void draw_call_state(Workspace& work, ValueTree& tree);
void draw_log(const ConsoleLog& log);

}  // namespace windlass::tools
