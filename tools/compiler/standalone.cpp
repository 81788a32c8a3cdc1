#include "tools/compiler/standalone.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "formats/base/text.h"
#include "formats/catalogue/catalogue.h"
#include "formats/datawin/editing.h"
#include "formats/datawin/entry_names.h"
#include "tools/compiler/syntax/lexer.h"
#include "tools/compiler/syntax/parser.h"

namespace windlass::tools {
namespace {

using compiler::Token;
using compiler::TokenKind;

formats::Version version_of(GmlFlavour flavour) {
  switch (flavour) {
    case GmlFlavour::Classic: return {16, {1, 0, 0, 1772}};
    case GmlFlavour::Studio2: return {17, {2, 2, 5}};
    default: return {17, {2024, 14}};
  }
}

/// Whether a call of this name gives away GameMaker 2.3 or later.
bool is_modern_call(std::string_view name) {
  const formats::OfficialFunction* function = formats::find_official_function(name);
  return name == "nameof" ||
         (function != nullptr && function->releases.since >= formats::Release{2, 3});
}

/// How far the text parses, or nothing if all of it does.
std::optional<compiler::Position> first_fault(std::string_view text, GmlFlavour flavour) {
  try {
    const formats::Version version = version_of(flavour);
    compiler::Parser(compiler::tokenize(text, version).tokens, version).parse_program();
    return std::nullopt;
  } catch (const compiler::Fault& fault) {
    return fault.position;
  }
}

/// Whether `string` or `show_debug_message` at this token is given values for a format.
bool has_format_arguments(const std::vector<Token>& tokens, std::size_t at) {
  return (tokens[at].spelling == "string" || tokens[at].spelling == "show_debug_message") &&
         at + 3 < tokens.size() && tokens[at + 2].kind == TokenKind::String &&
         tokens[at + 3].symbol == ",";
}

bool shows_modern_gml(const std::vector<Token>& tokens) {
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const Token& token = tokens[i];
    const Token& next = tokens[i + 1];
    const bool is_used_as_keyword = next.kind == TokenKind::Name || next.symbol == "{" ||
                                    next.symbol == "(" || next.kind == TokenKind::String;
    if (token.kind == TokenKind::Symbol && is_used_as_keyword &&
        compiler::is_keyword(token.spelling, version_of(GmlFlavour::Modern)) &&
        !compiler::is_keyword(token.spelling, version_of(GmlFlavour::Classic))) {
      return true;
    }
    if (token.symbol == "$\"" || token.symbol == "??" || token.symbol == "?\?=" ||
        token.symbol == "[$" ||
        (token.kind == TokenKind::Name && next.symbol == "(" &&
         (is_modern_call(token.spelling) || has_format_arguments(tokens, i)))) {
      return true;
    }
  }
  return false;
}

/// Escapes in strings, and names that Studio 1.4 lacks.
bool shows_studio2(const std::vector<Token>& tokens) {
  return std::ranges::any_of(tokens, [](const Token& token) {
    if (token.kind == TokenKind::String) {
      return token.spelling.starts_with('"') && token.spelling.find('\\') != std::string_view::npos;
    }
    return token.kind == TokenKind::Name &&
           (token.spelling == "NaN" || token.spelling == "infinity" ||
            (formats::constant_value(token.spelling, version_of(GmlFlavour::Studio2)) &&
             !formats::constant_value(token.spelling, version_of(GmlFlavour::Classic))));
  });
}

/// Each part keeps its line numbers. The first is what comes before any `#define`.
std::vector<GmlSource> split_at_defines(const std::string& file, std::string_view text) {
  constexpr std::string_view mark = "#define ";
  std::vector<GmlSource> sources = {{"", file}};
  std::size_t lines = 0;
  for (const std::string_view line : split_lines(text)) {
    ++lines;
    if (line.starts_with(mark)) {
      sources.push_back({formats::script_entry_name(trim(line.substr(mark.size()))), file,
                         std::string(lines, '\n')});
    } else {
      sources.back().text.append(line).push_back('\n');
    }
  }
  return sources;
}

}  // namespace

std::optional<GmlFlavour> flavour_named(std::string_view name) {
  if (name == "classic") {
    return GmlFlavour::Classic;
  }
  if (name == "studio2") {
    return GmlFlavour::Studio2;
  }
  return name == "modern" ? std::optional(GmlFlavour::Modern) : std::nullopt;
}

formats::GameData blank_game(GmlFlavour flavour) {
  formats::GameData game = formats::new_game("script");
  game.version = version_of(flavour);
  return game;
}

GmlFlavour flavour_for(std::string_view text) {
  std::vector<Token> tokens;
  try {
    compiler::TokenizedSource source = compiler::tokenize(text, version_of(GmlFlavour::Modern));
    tokens = std::move(source.tokens);
    for (const compiler::Macro& macro : source.macros) {
      tokens.insert(tokens.end(), macro.body.begin(), macro.body.end());
    }
  } catch (const compiler::Fault&) {
    tokens.clear();
  }
  if (shows_modern_gml(tokens)) {
    return GmlFlavour::Modern;
  }
  const GmlFlavour older = shows_studio2(tokens) ? GmlFlavour::Studio2 : GmlFlavour::Classic;
  const std::optional<compiler::Position> fault = first_fault(text, older);
  if (!fault) {
    return older;
  }
  return first_fault(text, GmlFlavour::Modern).value_or(UINT32_MAX) > *fault ? GmlFlavour::Modern
                                                                             : older;
}

bool needs_modern_gml(std::string_view text) { return flavour_for(text) == GmlFlavour::Modern; }

StandaloneScript compile_standalone(const std::string& file, std::string_view text,
                                    std::optional<GmlFlavour> flavour,
                                    const vm::BuiltinTable& builtins) {
  std::vector<GmlSource> sources = split_at_defines(file, text);
  GmlFlavour chosen = flavour.value_or(GmlFlavour::Classic);
  for (const GmlSource& source : sources) {
    chosen = flavour ? chosen : std::max(chosen, flavour_for(source.text));
  }
  auto game = std::make_shared<formats::GameData>(blank_game(chosen));
  game->path = file;
  game->objects.push_back({"obj_script"});
  sources[0].entry = formats::global_script_entry_name("@main");
  std::vector<CompiledEntry> entries = compile_gml(*game, sources, builtins);
  game->global_scripts.clear();
  return {std::move(game), std::move(entries), file};
}

}  // namespace windlass::tools
