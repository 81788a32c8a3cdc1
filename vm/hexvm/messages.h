#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "vm/guest/interpreter.h"

namespace windlass::vm::hexvm {

/// Output from here to the end of the line is a message to the game. In a terminal these two bytes
/// start a string that is meant for a program, so ordinary text does not have them.
inline constexpr std::string_view message_mark = "\x1b_";

/// Stands between a program and a game's console: it serves the messages in the output, and gives
/// their replies and the call's arguments as input.
class MessageConsole final : public Console {
 public:
  explicit MessageConsole(Surroundings surroundings) : outside_(surroundings) {}

  void write(std::string_view bytes) override;
  std::optional<std::string> read_line() override;
  void complain(std::string_view message) override { outside_.console.complain(message); }
  /// At the end of the run.
  void flush() override;

 private:
  void serve(std::string_view message);
  Value take_value(std::string_view& rest) const;
  void reply(const Value& value, std::string line);

  Surroundings outside_;
  /// The start of a mark, or a whole one and the message so far.
  std::string held_;
  Value last_reply_;
  std::optional<std::string> unread_reply_;
  std::size_t next_argument_ = 0;
};

}  // namespace windlass::vm::hexvm
