#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "formats/base/text.h"
#include "formats/datawin/entry_names.h"
#include "tools/project/gmx/reader.h"

// An event of Studio 1.4 is a flat list of drag-and-drop actions, of which a piece of code is one.
// Each action carries its own definition, so none is known here by name.
namespace windlass::tools::project::gmx {
namespace {

enum class ActionKind { Normal, Begin, End, Else, Exit, Repeat, Variable, Code };
enum class Execution { Nothing, Function, Code };
enum class ArgumentKind { Expression, String, StringOrExpression };

ActionKind kind_of(const Element& action) {
  return static_cast<ActionKind>(action.integer("kind"));
}

std::vector<Element> arguments_of(const Element& action) {
  return action.child("arguments").children("argument");
}

/// Studio 1.4 has no escapes, so a quote has to be joined on in quotes of the other kind.
std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    literal += c == '"' ? std::string(R"(" + '"' + ")") : std::string(1, c);
  }
  return literal + '"';
}

std::string expression_in(const Element& argument) {
  std::string_view text = trim(argument.text("string"));
  while (text.ends_with(';')) {
    text = trim(text.substr(0, text.size() - 1));
  }
  // The line break ends a comment.
  const bool has_comment = text.find("//") != std::string_view::npos;
  return text.empty() ? "0" : std::string(text) + (has_comment ? "\n" : "");
}

/// Writes the actions as GML, each on the line that it has in the XML file. So an error's line is a
/// line of that file.
class ActionWriter {
 public:
  ActionWriter(Reader& reader, const Element& event)
      : reader_(reader), actions_(event.children("action")) {}

  void write_all() {
    while (at_ < actions_.size()) {
      statement(0);
    }
  }

  std::string text;
  /// 0 until something is written.
  std::uint32_t first_line = 0;

 private:
  bool accept(ActionKind kind) {
    const bool found = at_ < actions_.size() && kind_of(actions_[at_]) == kind;
    at_ += found ? 1 : 0;
    return found;
  }

  void write(std::string_view piece) {
    text += piece;
    line_ += static_cast<std::uint32_t>(std::ranges::count(piece, '\n'));
  }

  void move_to(const Element& element) {
    if (first_line == 0) {
      first_line = line_ = element.line();
    }
    write(std::string(element.line() - std::min(line_, element.line()), '\n'));
  }

  /// The next action, or the block that it begins. Blocks that do not pair up are no error.
  void statement(int depth) {
    constexpr int deepest_actions = 100;
    const Element& action = actions_[at_++];
    if (depth > deepest_actions) {
      action.refuse("the actions are nested too deeply");
    }
    const std::vector<Element> arguments = arguments_of(action);
    const ActionKind kind = kind_of(action);
    move_to(kind == ActionKind::Code && !arguments.empty() ? arguments[0].child("string") : action);
    if (kind == ActionKind::Begin) {
      while (at_ < actions_.size() && !accept(ActionKind::End)) {
        statement(depth + 1);
      }
    } else if (kind == ActionKind::Exit) {
      write("exit;");
    } else if (kind == ActionKind::Repeat && !arguments.empty()) {
      write(fmt::format("repeat ({}) ", expression_in(arguments[0])));
      body(depth);
    } else if (kind == ActionKind::Variable && arguments.size() >= 2) {
      applied(action,
              fmt::format("{} {} {};", expression_in(arguments[0]),
                          action.flag("relative") ? "+=" : "=", expression_in(arguments[1])));
    } else if (kind == ActionKind::Code && !arguments.empty()) {
      // A piece of code may end inside a comment of either kind.
      const std::string_view code = arguments[0].text("string");
      const bool may_be_open = code.find("/*") != std::string_view::npos;
      applied(action, fmt::format("{}\n{};", code, may_be_open ? "/* */" : ""));
    } else if (kind == ActionKind::Normal && action.flag("isquestion")) {
      question(action, depth);
    } else if (kind == ActionKind::Normal) {
      applied(action, call(action, ""));
    }
  }

  void body(int depth) {
    write("{");
    if (at_ < actions_.size() && kind_of(actions_[at_]) != ActionKind::End &&
        kind_of(actions_[at_]) != ActionKind::Else) {
      statement(depth + 1);
    }
    write("}");
  }

  void question(const Element& action, int depth) {
    const std::string test = action.flag("isnot") ? "if (!__b__) " : "if (__b__) ";
    write("var __b__ = false; ");
    // Asked of an object, it holds if it holds for any instance.
    applied(action, call(action, "__b__ = ") + (target_of(action) ? test + "break;" : ""));
    write(test);
    body(depth);
    if (accept(ActionKind::Else)) {
      write(" else ");
      body(depth);
    }
  }

  /// Nothing if the action applies to the instance itself.
  std::optional<std::string> target_of(const Element& action) const {
    const std::string_view who = trim(action.text("whoName"));
    if (!action.flag("useapplyto") || who.empty() || who == "self") {
      return std::nullopt;
    }
    const bool exists =
        who == "other" || reader_.reference(formats::AssetKind::Object, action, "whoName") >= 0;
    return std::string(exists ? who : "noone");
  }

  void applied(const Element& action, const std::string& code) {
    const std::optional<std::string> target = target_of(action);
    write(target ? fmt::format("with ({}) {{{}}}", *target, code) : code);
  }

  std::string argument_value(const Element& argument) const {
    // An asset is in an element that is named for its kind.
    for (const Element& child : argument.children()) {
      if (const std::optional<formats::AssetKind> kind = formats::find_kind(child.name())) {
        return std::to_string(
            reader_.reference(*kind, argument, std::string(child.name()).c_str()));
      }
    }
    const std::string_view given = argument.text("string");
    const auto kind = static_cast<ArgumentKind>(argument.integer("kind"));
    const bool is_quoted = given.starts_with('"') || given.starts_with('\'');
    if (kind == ArgumentKind::String || (kind == ArgumentKind::StringOrExpression && !is_quoted)) {
      return string_literal(given);
    }
    return expression_in(argument);
  }

  /// An action of a library may be defined by GML, which takes its arguments as a script does.
  std::string script_for(const Element& code) {
    Project& project = reader_.project;
    std::string name = fmt::format("__action_{}", project.game.scripts.size());
    const CodeId entry = project.add_code(formats::script_entry_name(name), code.file().path(),
                                          std::string(code.text()));
    project.code.back().first_line = code.line();
    project.game.scripts.push_back({name, entry});
    return name;
  }

  std::string call(const Element& action, std::string_view result) {
    const auto execution = static_cast<Execution>(action.integer("exetype"));
    const Element code = action.child("codestring");
    const std::vector<Element> arguments = arguments_of(action);
    if (execution == Execution::Code && arguments.empty() && result.empty()) {
      return fmt::format("{}\n;", code.text());
    }
    if (execution != Execution::Function && execution != Execution::Code) {
      return "";
    }
    std::string values;
    for (const Element& argument : arguments) {
      values += (values.empty() ? "" : ", ") + argument_value(argument);
    }
    const std::string function =
        execution == Execution::Code ? script_for(code) : std::string(action.text("functionname"));
    const std::string line = fmt::format("{}{}({}); ", result, function, values);
    return action.flag("userelative") && action.flag("relative")
               ? fmt::format("action_set_relative(true); {}action_set_relative(false); ", line)
               : line;
  }

  Reader& reader_;
  std::vector<Element> actions_;
  std::size_t at_ = 0;
  std::uint32_t line_ = 0;
};

}  // namespace

CodeId add_actions(Reader& reader, std::string entry, const Element& event) {
  ActionWriter writer(reader, event);
  writer.write_all();
  const CodeId added =
      reader.project.add_code(std::move(entry), event.file().path(), std::move(writer.text));
  reader.project.code.back().first_line = std::max(writer.first_line, 1U);
  return added;
}

}  // namespace windlass::tools::project::gmx
