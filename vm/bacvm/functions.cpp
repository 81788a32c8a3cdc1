#include "vm/bacvm/functions.h"

#include <vector>

#include "vm/bacvm/numbers.h"
#include "vm/guest/arithmetic.h"
#include "vm/guest/assembly_text.h"
#include "vm/guest/game_link.h"

namespace windlass::vm::bacvm {
namespace {

using Texts = std::span<const std::string>;

std::vector<Value> typed_arguments(Texts texts) {
  std::vector<Value> arguments;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const bool has_next = i + 1 < texts.size();
    if (has_next && texts[i] == "string") {
      arguments.emplace_back(texts[++i]);
      continue;
    }
    i += has_next && texts[i] == "number" ? 1 : 0;
    arguments.emplace_back(parse_number(texts[i]));
  }
  return arguments;
}

void print_arguments(Arguments arguments, std::string_view ending, Console& console) {
  std::string line;
  for (const Value& argument : arguments) {
    line += &argument == arguments.data() ? "" : " ";
    line += argument.is_string() ? argument.as_string() : print_form(argument.as_double());
  }
  console.write(line.append(ending));
}

const Value& only_argument(const std::string& function, Arguments arguments) {
  if (arguments.size() != 1) {
    raise("{} takes one value, not {}", function, arguments.size());
  }
  return arguments.front();
}

/// `get`, `set` and `call`, whose first text is a name and so needs no `string` before it.
Value call_with_name(const std::string& function, Texts texts, GameLink& game) {
  texts = texts.subspan(texts.size() > 1 && texts.front() == "string" ? 1 : 0);
  if (texts.empty()) {
    raise("{} needs a name", function);
  }
  const std::vector<Value> arguments = typed_arguments(texts.subspan(1));
  if (function == "call") {
    return game.call(texts.front(), arguments);
  }
  if (function == "set") {
    game.set(texts.front(), only_argument(function, arguments));
    return 0;
  }
  if (!arguments.empty()) {
    raise("get takes only a name");
  }
  return game.get(texts.front());
}

Value call_in_game(const std::string& function, Texts texts, GameLink& game) {
  if (function == "get" || function == "set" || function == "call") {
    return call_with_name(function, texts, game);
  }
  const std::vector<Value> arguments = typed_arguments(texts);
  if (function == "return") {
    game.result = only_argument(function, arguments);
    return 0;
  }
  if (const std::optional<double> result = guest_arithmetic(function, arguments)) {
    return *result;
  }
  raise("unknown host function {} (E7)", quote_bytes(function));
}

}  // namespace

Value call_function(Texts texts, const Surroundings& surroundings) {
  if (texts.empty()) {
    raise("a call needs a function's name (E7)");
  }
  const std::string& function = texts.front();
  if (function == "stdout" || function == "stdoutln") {
    print_arguments(typed_arguments(texts.subspan(1)), function == "stdout" ? "" : "\n",
                    surroundings.console);
    return 0;
  }
  if (surroundings.game == nullptr) {
    raise("unknown host function {} (E7)", quote_bytes(function));
  }
  Value result = call_in_game(function, texts.subspan(1), *surroundings.game);
  return result.is_string() ? result : Value(result.is_number() ? result.to_real() : 0.0);
}

}  // namespace windlass::vm::bacvm
