#include "tools/compiler/compiler.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>

#include "formats/datawin/editing.h"
#include "tools/compiler/codegen/generator.h"
#include "tools/compiler/codegen/linker.h"
#include "tools/compiler/resolve/resolver.h"
#include "tools/compiler/source_lines.h"
#include "tools/compiler/syntax/borrowed_locals.h"
#include "tools/compiler/syntax/macros.h"
#include "tools/compiler/syntax/parser.h"

namespace windlass::tools {
namespace compiler {
namespace {

bool is_top_level_and_named(const FunctionInfo& function) {
  return function.parent == FunctionInfo::top_level && !function.name.empty();
}

/// What GameMaker defines about a build, and the project's macros that a Studio 1.4 game keeps.
std::vector<formats::NamedText> predefined_macros(const formats::GameData& game) {
  constexpr double days_before_1970 = 25569;
  constexpr double seconds_a_day = 86400;
  const double date =
      days_before_1970 + static_cast<double>(game.general.timestamp) / seconds_a_day;
  std::vector<formats::NamedText> macros = {
      {"GM_build_date", fmt::format("{}", date)},
      {"GM_build_type", "'exe'"},
      {"GM_is_sandboxed", "true"},
      {"GM_runtime_type", "'gms2 VM'"},
      {"GM_runtime_version", fmt::format("'{}'", to_string(game.version.release))},
      {"GM_version", "'1.0.0.0'"}};
  macros.insert(macros.end(), game.general.constants.begin(), game.general.constants.end());
  return macros;
}

/// One source on its way through the passes.
struct Job {
  const GmlSource* source = nullptr;
  std::string entry;
  TokenizedSource tokens;
  Program program;
  Unit unit;

  std::string file() const { return source->file.empty() ? source->entry : source->file; }
  // Each is empty if the entry is of another kind.
  std::string script() const { return std::string(formats::script_of_entry(entry)); }
  std::string global_script() const { return std::string(formats::global_script_of_entry(entry)); }
};

/// Takes all sources through each pass in turn, and changes the game only once all have compiled.
class Compilation {
 public:
  Compilation(formats::GameData& game, std::span<const GmlSource> sources,
              const vm::BuiltinTable& builtins, const CompileOptions& options, bool is_snippet)
      : editor_(game), names_(game, builtins), options_(options), is_snippet_(is_snippet) {
    for (const GmlSource& source : sources) {
      jobs_.push_back({&source, source.entry});
    }
  }

  std::vector<CompiledEntry> run() {
    read_game_macros();
    pass([this](Job& job) {
      job.tokens = tokenize(job.source->text, version());
      add_macros(macros_, job.tokens);
    });
    pass([this](Job& job) { parse(job); });
    if (rewrite_tree) {
      pass([this](Job& job) { rewrite_tree(job.program.body); });
    }
    pass([this](Job& job) { check_entry(job); });
    pass([this](Job& job) { declare(job); });
    pass([this](Job& job) { generate(job); });
    return link();
  }

  /// If set, it gets each source's tree between the parser and the resolver.
  std::function<void(Node&)> rewrite_tree;

 private:
  const formats::Version& version() const { return names_.dialect().version; }

  template <typename Step>
  void pass(const Step& step) {
    for (Job& job : jobs_) {
      try {
        step(job);
      } catch (const Fault& fault) {
        report(job, fault);
      }
    }
    if (!diagnostics_.empty()) {
      throw CompileError(std::move(diagnostics_));
    }
  }

  void report(const Job& job, const Fault& fault) {
    diagnostics_.push_back(SourceLines(job.source->text).describe(fault, job.file()));
  }
  void report(const Job& job, std::string message) {
    diagnostics_.push_back({.file = job.file(), .message = std::move(message)});
  }

  void read_game_macros() {
    macro_texts_ = predefined_macros(editor_.game());
    game_macros_.reserve(macro_texts_.size());
    for (const formats::NamedText& constant : macro_texts_) {
      if (names_.variable_slot(constant.name) || names_.asset(constant.name)) {
        continue;
      }
      try {
        Macro macro{constant.name, tokenize(constant.value, version()).tokens};
        macro.body.pop_back();
        macros_[constant.name] = &game_macros_.emplace_back(std::move(macro));
      } catch (const Fault&) {
        // The same table holds settings, which are no GML.
        continue;
      }
    }
  }

  /// The names that tell a script where it is.
  static void fill_in_places(std::vector<Token>& tokens, const Job& job) {
    std::optional<SourceLines> lines;
    for (Token& token : tokens) {
      if (token.spelling == "_GMLINE_") {
        token.kind = TokenKind::Number;
        token.real = (lines ? *lines : lines.emplace(job.source->text)).line_of(token.position);
      } else if (token.spelling == "_GMFILE_") {
        token.kind = TokenKind::String;
        token.string = job.entry;
      }
    }
  }

  void parse(Job& job) const {
    std::vector<Token> tokens = expand_macros(job.tokens, macros_);
    fill_in_places(tokens, job);
    job.tokens.tokens = {};
    if (!is_snippet_) {
      job.program = Parser(tokens, version()).parse_program();
      return;
    }
    // `a = 1` could be either, and is meant as an assignment.
    try {
      job.program = Parser(tokens, version()).parse_program();
    } catch (const Fault& as_statements) {
      try {
        job.program = Parser(tokens, version()).parse_lone_expression();
        return;
      } catch (const Fault& as_expression) {
        throw Fault(as_expression.position > as_statements.position ? as_expression
                                                                    : as_statements);
      }
    }
    std::vector<Node>& body = job.program.body.children;
    if (body.size() == 1 && (body[0].is(Kind::Call) || body[0].is(Kind::New) ||
                             body[0].is(Kind::PreStep) || body[0].is(Kind::PostStep))) {
      const Position position = body[0].position;
      body[0] = make_node(Kind::Return, position, std::move(body[0]));
    }
  }

  void check_entry(Job& job) {
    if (is_snippet_) {
      return;
    }
    const formats::GameData& game = editor_.game();
    const std::string script = job.script();
    const CodeId existing = editor_.find_entry(job.entry);
    const CodeId parent = existing ? game.code[existing.index()].parent : CodeId();
    // From 2.3 a script that declares functions is a global script, whatever its file is called.
    if (!script.empty() && std::ranges::any_of(job.program.functions, is_top_level_and_named)) {
      const std::string global = formats::global_script_entry_name(script);
      if (!existing || (parent.within(game.code) && game.code[parent.index()].name == global)) {
        job.entry = global;
      } else if (parent.within(game.code)) {
        return report(job, fmt::format("this function is part of {}; replace that entry instead",
                                       game.code[parent.index()].name));
      }
    }
    if (std::string problem = editor_.entry_problem(job.entry); !problem.empty()) {
      return report(job, std::move(problem));
    }
    if (const CodeId found = editor_.find_entry(job.entry)) {
      job.entry = game.code[found.index()].name;
    }
    if (const auto [other, is_new] = by_entry_.try_emplace(job.entry, &job); !is_new) {
      return report(job,
                    fmt::format("{} is also the source of {}", other->second->file(), job.entry));
    }
    names_.forget_functions_of(job.entry);
  }

  void declare(const Job& job) {
    shared_.add(job.program);
    const std::string global = job.global_script();
    const std::string script = version().is_modern_gml() && !global.empty() ? global : job.script();
    if (!script.empty() && !editor_.find_entry(job.entry)) {
      const ScriptId known = editor_.find_script(script);
      const ScriptId added = ScriptId::at(editor_.game().scripts.size() + new_scripts_);
      new_scripts_ += known ? 0 : 1;
      names_.add_script(script, (known ? known : added).value);
    }
    for (const FunctionInfo& function : job.program.functions) {
      if (global.empty() || !is_top_level_and_named(function)) {
        continue;
      }
      if (const std::string owner = names_.declaring_entry(function.name);
          !owner.empty() && owner != job.entry) {
        throw Fault(function.position,
                    fmt::format("the function '{}' is also declared in {}", function.name, owner));
      }
      if (names_.is_called_builtin(function.name) &&
          !editor_.find_script(formats::script_entry_name(function.name))) {
        throw Fault(function.position, fmt::format("'{}' is a built-in function", function.name));
      }
      names_.add_global_function(function.name, job.entry, function.is_constructor);
    }
  }

  void generate(Job& job) {
    const std::string global = job.global_script();
    EntryKind kind =
        job.entry.starts_with(formats::event_entry_prefix) ? EntryKind::Event : EntryKind::Other;
    kind = global.empty() ? kind : EntryKind::GlobalScript;
    Resolver resolver(job.program, kind, names_, shared_, options_.allow_unknown_functions);
    const Node body = resolver.resolve(std::move(job.program.body));
    for (const Fault& fault : resolver.faults) {
      report(job, fault);
    }
    if (resolver.faults.empty()) {
      job.unit = Generator(job.program, names_, job.entry, global).generate(body);
    }
  }

  std::vector<CompiledEntry> link() {
    // Scripts come first and in order, so that they get the numbers that the code has for them.
    std::vector<CompiledEntry> results;
    results.reserve(jobs_.size());
    for (const Job& job : jobs_) {
      results.push_back({is_snippet_ ? editor_.code(job.entry) : editor_.entry(job.entry),
                         SourceLines(job.source->text).line_table(job.unit.marks)});
    }
    Linker linker(editor_, names_);
    for (std::size_t i = 0; i < jobs_.size(); ++i) {
      linker.link(results[i].entry, std::move(jobs_[i].unit), jobs_[i].program.functions);
    }
    return results;
  }

  formats::GameEditor editor_;
  GameNames names_;
  CompileOptions options_;
  bool is_snippet_;
  std::vector<Job> jobs_;
  std::vector<formats::NamedText> macro_texts_;
  std::vector<Macro> game_macros_;
  MacroTable macros_;
  SharedDeclarations shared_;
  std::unordered_map<std::string, const Job*> by_entry_;
  std::size_t new_scripts_ = 0;
  std::vector<Diagnostic> diagnostics_;
};

}  // namespace
}  // namespace compiler

std::vector<CompiledEntry> compile_gml(formats::GameData& game, std::span<const GmlSource> sources,
                                       const vm::BuiltinTable& builtins,
                                       const CompileOptions& options) {
  if (sources.empty()) {
    return {};
  }
  if (!game.has_bytecode) {
    fail("{}: was compiled to native code, so no GML can be added to it", game.path);
  }
  return compiler::Compilation(game, sources, builtins, options, false).run();
}

CompiledEntry compile_snippet(formats::GameData& game, std::string_view text,
                              const vm::BuiltinTable& builtins, std::string_view file) {
  const GmlSource source{fmt::format("{}{}", formats::snippet_entry_prefix, game.code.size()),
                         std::string(file), std::string(text)};
  return compiler::Compilation(game, {&source, 1}, builtins, {}, true).run().front();
}

ScopedSnippet compile_scoped_snippet(formats::GameData& game, std::string_view text,
                                     std::span<const std::string> locals,
                                     const vm::BuiltinTable& builtins) {
  const GmlSource source{fmt::format("gml_Snippet_{}", game.code.size()), "console",
                         std::string(text)};
  ScopedSnippet snippet;
  compiler::Compilation compilation(game, {&source, 1}, builtins, {}, true);
  compilation.rewrite_tree = [&](compiler::Node& body) {
    snippet.locals = compiler::borrow_locals(body, locals);
  };
  snippet.entry = compilation.run().front().entry;
  return snippet;
}

}  // namespace windlass::tools
