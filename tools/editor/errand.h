#pragma once

#include <future>
#include <optional>
#include <string>
#include <vector>

namespace windlass::tools::editor {

/// Another command of this program, in a process of its own: a game that crashes or never ends must
/// not take unsaved work with it.
class Errand {
 public:
  struct Outcome {
    bool succeeded = false;
    /// The end of what it printed.
    std::string output;
  };

  Errand(std::vector<std::string> arguments, std::string on_success);

  /// Nothing while it runs. It goes on if this object ends first.
  std::optional<Outcome> outcome();
  /// What to tell the person if it succeeds.
  std::string success_message;

 private:
  std::future<Outcome> outcome_;
};

}  // namespace windlass::tools::editor
