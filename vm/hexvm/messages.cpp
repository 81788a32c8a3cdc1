#include "vm/hexvm/messages.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <vector>

#include "vm/guest/arithmetic.h"
#include "vm/guest/game_link.h"

namespace windlass::vm::hexvm {
namespace {

void skip_spaces(std::string_view& rest) {
  rest.remove_prefix(std::min(rest.find_first_not_of(' '), rest.size()));
}

std::string_view take_word(std::string_view& rest) {
  const std::string_view word = rest.substr(0, rest.find(' '));
  rest.remove_prefix(word.size());
  skip_spaces(rest);
  return word;
}

std::string take_quoted(std::string_view& rest) {
  std::string text;
  for (std::size_t at = 1; at < rest.size(); ++at) {
    if (rest[at] == '"') {
      rest.remove_prefix(at + 1);
      skip_spaces(rest);
      return text;
    }
    const bool escaped = rest[at] == '\\' && at + 1 < rest.size();
    at += escaped ? 1 : 0;
    text += escaped && rest[at] == 'n' ? '\n' : rest[at];
  }
  raise("a string in a message has no closing quote");
}

std::string plain_text(const Value& value) {
  if (value.is_string()) {
    return value.as_string();
  }
  if (value.kind() == Kind::Bool) {
    return value.to_bool() ? "true" : "false";
  }
  if (value.is_number()) {
    return fmt::format("{}", value.to_real());
  }
  // What has no spelling can still be passed on, as the last reply.
  return value.is_undefined() ? "undefined" : "$";
}

/// What `take_value` reads back.
std::string literal_text(const Value& value) {
  if (!value.is_string()) {
    return plain_text(value);
  }
  std::string text = "\"";
  for (const char byte : value.as_string()) {
    if (byte == '"' || byte == '\\' || byte == '\n') {
      text += '\\';
    }
    text += byte == '\n' ? 'n' : byte;
  }
  return text + '"';
}

}  // namespace

void MessageConsole::write(std::string_view bytes) {
  outside_.meter.spend(bytes.size());
  while (!bytes.empty()) {
    if (held_.empty()) {
      const std::string_view plain = bytes.substr(0, bytes.find(message_mark.front()));
      outside_.console.write(plain);
      bytes.remove_prefix(plain.size());
      held_ = bytes.substr(0, 1);
      bytes.remove_prefix(held_.size());
    } else if (held_.size() == 1 && bytes.front() != message_mark.back()) {
      outside_.console.write(std::exchange(held_, {}));
    } else {
      const std::size_t end = bytes.find('\n');
      held_ += bytes.substr(0, end);
      outside_.meter.require_memory(held_.size());
      if (end == std::string_view::npos) {
        return;
      }
      bytes.remove_prefix(end + 1);
      serve(std::exchange(held_, {}).substr(message_mark.size()));
    }
  }
}

void MessageConsole::flush() {
  if (held_.starts_with(message_mark)) {
    raise("the last message does not end with a newline");
  }
  outside_.console.write(std::exchange(held_, {}));
}

std::optional<std::string> MessageConsole::read_line() {
  if (unread_reply_) {
    return std::exchange(unread_reply_, std::nullopt);
  }
  const Arguments arguments = outside_.game->arguments();
  if (next_argument_ == arguments.size()) {
    return std::nullopt;
  }
  last_reply_ = arguments[next_argument_++];
  return plain_text(last_reply_);
}

Value MessageConsole::take_value(std::string_view& rest) const {
  if (rest.starts_with('"')) {
    return take_quoted(rest);
  }
  const std::string_view word = take_word(rest);
  if (word == "$") {
    return last_reply_;
  }
  if (word == "undefined") {
    return {};
  }
  if (word == "true" || word == "false") {
    return word == "true";
  }
  double number = 0;
  const char* end = word.data() + word.size();
  const auto parsed = std::from_chars(word.data(), end, number);
  return parsed.ec == std::errc() && parsed.ptr == end ? Value(number) : outside_.game->get(word);
}

void MessageConsole::reply(const Value& value, std::string line) {
  outside_.meter.spend_on_bytes(line.size());
  last_reply_ = value;
  unread_reply_ = std::move(line);
}

void MessageConsole::serve(std::string_view message) {
  skip_spaces(message);
  const std::string_view verb = take_word(message);
  const std::string_view name = verb == "set" || verb == "call" ? take_word(message) : "";
  std::vector<Value> values;
  while (!message.empty()) {
    values.push_back(take_value(message));
    outside_.meter.require_memory(values.size() * sizeof(Value));
  }
  const auto only_value = [&]() -> const Value& {
    if (values.size() != 1) {
      raise("the message \"{}\" takes one value, not {}", verb, values.size());
    }
    return values.front();
  };

  GameLink& game = *outside_.game;
  if (verb == "get") {
    reply(only_value(), literal_text(only_value()));
  } else if (verb == "text") {
    reply(only_value(), plain_text(only_value()));
  } else if (verb == "set") {
    game.set(name, only_value());
  } else if (verb == "call") {
    const Value result = game.call(name, values);
    reply(result, literal_text(result));
  } else if (verb == "return") {
    game.result = only_value();
  } else if (const std::optional<double> result = guest_arithmetic(verb, values)) {
    reply(*result, literal_text(*result));
  } else {
    raise("unknown message \"{}\"", verb);
  }
}

}  // namespace windlass::vm::hexvm
