#include <algorithm>

#include "engine/builtins/accessors.h"
#include "engine/files/sandbox.h"
#include "engine/system/platform.h"
#include "engine/world/async.h"
#include "vm/gml/library/text.h"

namespace windlass::engine {
namespace {

std::string dialog_text(Game& game, const vm::Value& value) {
  std::string text = vm::to_text(game, value);
  if (game.behaviour.hash_breaks_lines) {
    std::replace(text.begin(), text.end(), '#', '\n');
  }
  return text;
}

std::optional<std::string> ask_for_text(Game& game, const vm::Value& prompt,
                                        const vm::Value& initial) {
  return game.platform.ask_text(dialog_text(game, prompt), vm::to_text(game, initial));
}

double number_in(std::string_view text) { return vm::take_number(text).value_or(0); }

/// The dialog has been answered by now; the game hears of it in the next frame.
std::int32_t post_answer(Game& game, bool accepted, std::vector<AsyncField> fields = {}) {
  const std::int32_t id = next_async_id(game);
  fields.push_back({"id", id});
  fields.push_back({"status", accepted ? 1 : 0});
  post_async_event(game, AsyncEvent::Dialog, std::move(fields));
  return id;
}

template <bool ForSaving>
std::string ask_for_file(Game& game, std::string_view filter, std::string_view initial,
                         vm::Arguments /*folder_and_caption*/) {
  const auto chosen = game.platform.ask_file(filter, initial, ForSaving);
  return chosen ? game.topic<Sandbox>().grant(*chosen, ForSaving) : "";
}

void declare_async_dialogs(vm::BuiltinTable& table) {
  table.add("show_message_async", [](Game& game, const vm::Value& text) {
    game.platform.show_message(dialog_text(game, text));
    return post_answer(game, true);
  });
  table.add("show_question_async", [](Game& game, const vm::Value& text) {
    return post_answer(game, game.platform.ask_question(dialog_text(game, text)));
  });
  table.add("get_string_async", [](Game& game, const vm::Value& prompt, const vm::Value& initial) {
    const auto answer = ask_for_text(game, prompt, initial);
    return post_answer(game, answer.has_value(), {{"result", answer.value_or("")}});
  });
  table.add("get_integer_async", [](Game& game, const vm::Value& prompt, const vm::Value& initial) {
    const auto answer = ask_for_text(game, prompt, initial);
    return post_answer(
        game, answer.has_value(),
        {{"result", answer.value_or("")}, {"value", number_in(answer.value_or(""))}});
  });
  table.add("get_login_async", [](Game& game, const vm::Value& name, const vm::Value& password) {
    const auto user = ask_for_text(game, "User name", name);
    const auto secret = user ? ask_for_text(game, "Password", password) : std::nullopt;
    return post_answer(game, secret.has_value(),
                       {{"username", user.value_or("")}, {"password", secret.value_or("")}});
  });
}

}  // namespace

void declare_dialogs(vm::BuiltinTable& table) {
  table.add("show_message", [](Game& game, const vm::Value& text) {
    game.platform.show_message(dialog_text(game, text));
  });
  table.add("show_question", [](Game& game, const vm::Value& text) {
    return game.platform.ask_question(dialog_text(game, text));
  });
  table.add("get_string", [](Game& game, const vm::Value& prompt, const vm::Value& initial) {
    return ask_for_text(game, prompt, initial).value_or("");
  });
  table.add("get_integer", [](Game& game, const vm::Value& prompt, const vm::Value& initial) {
    return number_in(ask_for_text(game, prompt, initial).value_or(""));
  });
  table.add("get_open_filename", ask_for_file<false>);
  table.add("get_open_filename_ext", ask_for_file<false>);
  table.add("get_save_filename", ask_for_file<true>);
  table.add("get_save_filename_ext", ask_for_file<true>);
  declare_async_dialogs(table);

  table.add("clipboard_has_text", [](Game& game) { return !game.platform.clipboard().empty(); });
  table.add("clipboard_get_text", [](Game& game) { return game.platform.clipboard(); });
  table.add("clipboard_set_text", [](Game& game, const vm::Value& text) {
    game.platform.set_clipboard(vm::to_text(game, text));
  });
}

}  // namespace windlass::engine
