#pragma once

#include <memory>
#include <string>
#include <vector>

namespace windlass::tools {

class Panel;
class Workspace;

/// Arranges the toolbar, the game and the panels. `banner` is shown over the game unless empty.
class OverlayLayout {
 public:
  OverlayLayout();
  ~OverlayLayout();

  void draw_open(Workspace& work, const std::string& banner);
  /// Over a game that fills the window.
  void draw_closed(Workspace& work, const std::string& banner, bool with_debug_views);

 private:
  struct Tabs {
    void draw(const char* id, Workspace& work, std::string& chosen);

    std::vector<std::unique_ptr<Panel>> panels;
    bool is_new = true;
  };

  Tabs main_;
  Tabs lower_;
};

}  // namespace windlass::tools
