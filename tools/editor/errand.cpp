#include "tools/editor/errand.h"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "formats/base/files.h"
#include "formats/base/os.h"
#include "formats/base/text.h"

namespace windlass::tools::editor {

Errand::Errand(std::vector<std::string> arguments, std::string on_success)
    : success_message(std::move(on_success)) {
  arguments.insert(arguments.begin(), os::program_path());
  std::packaged_task<Outcome()> task([arguments = std::move(arguments)] {
    constexpr std::size_t most_kept = 600;
    const TemporaryFolder folder;
    const std::string log = join_path(folder.path(), "output");
    const std::optional<int> status = os::run_program(arguments, log);
    if (!status) {
      return Outcome{false, arguments[0] + ": cannot be started"};
    }
    const std::string text(trim(read_text_file(log)));
    // From the start of a line.
    const std::size_t start =
        text.size() > most_kept ? text.find('\n', text.size() - most_kept) + 1 : 0;
    return Outcome{status == 0, text.substr(start)};
  });
  outcome_ = task.get_future();
  std::thread(std::move(task)).detach();
}

std::optional<Errand::Outcome> Errand::outcome() {
  const bool is_over = outcome_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  return is_over ? std::optional(outcome_.get()) : std::nullopt;
}

}  // namespace windlass::tools::editor
