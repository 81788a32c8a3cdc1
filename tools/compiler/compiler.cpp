#include "tools/compiler/compiler.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <iterator>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>

#include "formats/base/parallel.h"
#include "formats/datawin/editing.h"
#include "formats/datawin/entry_source.h"
#include "tools/compiler/codegen/generator.h"
#include "tools/compiler/codegen/linker.h"
#include "tools/compiler/preprocessor.h"
#include "tools/compiler/resolve/resolver.h"
#include "tools/compiler/source_lines.h"
#include "tools/compiler/syntax/borrowed_locals.h"
#include "tools/compiler/syntax/parser.h"

namespace windlass::tools {
namespace compiler {
namespace {

bool is_top_level_and_named(const FunctionInfo& function) {
  return function.parent == FunctionInfo::top_level && !function.name.empty();
}

/// A game with no code has no patterns to detect a dialect by, so its version decides.
GameNames names_for(const formats::GameData& game, const vm::BuiltinTable& builtins,
                    const CompileOptions& options) {
  if (!options.is_whole_game) {
    return {game, builtins};
  }
  Dialect dialect = dialect_of(game.version);
  dialect.short_circuits = options.short_circuits;
  dialect.array_owners =
      dialect.array_owners ||
      (dialect.modern && (game.general.options & formats::General::CopyArraysOnWrite) != 0);
  GameNames names(game, builtins, dialect);
  for (const auto& [name, id] : options.instance_names) {
    names.add_instance(name, id);
  }
  return names;
}

/// One source on its way through the passes.
struct Job {
  const GmlSource* source = nullptr;
  std::string entry;
  TokenizedSource tokens;
  Program program;
  GivenNames given;
  Unit unit;
  std::vector<LineMark> lines;
  /// Null if the source has no file.
  std::shared_ptr<formats::EntrySource> map;
  /// The source is already in the game, and is read again only for its macros and enums.
  bool only_declares = false;
  bool has_failed = false;
  std::vector<Diagnostic> diagnostics;

  void report(const Fault& fault, bool is_warning = false) {
    Diagnostic diagnostic = SourceLines(source->text).describe(fault, file());
    diagnostic.line += source->first_line - 1;
    diagnostic.is_warning = is_warning;
    diagnostics.push_back(std::move(diagnostic));
    has_failed = has_failed || !is_warning;
  }
  void report(std::string message) {
    diagnostics.push_back({.file = file(), .message = std::move(message)});
    has_failed = true;
  }
  void report_all(const Resolver& resolver) {
    for (const Fault& fault : resolver.faults) {
      report(fault);
    }
    for (const Fault& warning : resolver.warnings) {
      report(warning, true);
    }
  }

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
      : editor_(game),
        names_(names_for(game, builtins, options)),
        preprocessor_(game, names_, options),
        options_(options),
        is_snippet_(is_snippet) {
    add_earlier_declarations(sources);
    first_given_ = jobs_.size();
    for (const GmlSource& source : sources) {
      jobs_.push_back({&source, source.entry});
    }
  }

  std::vector<CompiledEntry> run() {
    const std::size_t given = jobs_.size() - first_given_;
    // Tokens are the largest form of a source, so most sources get theirs only to be parsed.
    in_parallel([this](Job& job) {
      if (may_direct_preprocessor(job.source->text)) {
        job.tokens = tokenize(job.source->text, version());
      }
    });
    add_global_pragmas();
    for (const Job& job : jobs_) {
      preprocessor_.add(job.tokens);
    }
    in_parallel([this](Job& job) {
      parse(job);
      if (rewrite_tree && !job.only_declares) {
        rewrite_tree(job.program.body);
      }
      job.given = names_given_in(job.program);
    });
    // What a source with a syntax error declares is not all known, so names cannot be checked.
    knows_all_names_ = std::ranges::none_of(jobs_, &Job::has_failed);
    if (!options_.is_whole_game) {
      throw_if_failed();
    }
    for (Job& job : jobs_) {
      shared_.add(job.program, std::exchange(job.given, {}));
    }
    in_order([this](Job& job) { check_entry(job); });
    if (!options_.is_whole_game) {
      throw_if_failed();
    }
    in_order([this](Job& job) { declare(job); });
    if (options_.is_whole_game) {
      hide_doubtful_builtins();
    } else {
      throw_if_failed();
    }
    for (Job& job : jobs_) {
      attempt(job, [this](Job& each) { resolve_enums(each); });
    }
    in_parallel([this](Job& job) { generate(job); });
    throw_if_failed();
    pass_on_warnings();
    std::vector<CompiledEntry> results = link();
    results.resize(given);
    return results;
  }

  /// If set, it gets each source's tree between the parser and the resolver, on any thread.
  std::function<void(Node&)> rewrite_tree;

 private:
  const formats::Version& version() const { return names_.dialect().version; }

  template <typename Step>
  static void attempt(Job& job, const Step& step) {
    try {
      step(job);
    } catch (const Fault& fault) {
      job.report(fault);
    }
  }
  /// Includes the sources that have failed, so that what they declare causes no errors in others.
  template <typename Step>
  void in_order(const Step& step) {
    for (Job& job : jobs_) {
      if (!job.only_declares) {
        attempt(job, step);
      }
    }
  }
  template <typename Step>
  void in_parallel(const Step& step) {
    for_each_in_parallel(jobs_.size(), [&](std::size_t i) {
      if (!jobs_[i].has_failed) {
        attempt(jobs_[i], step);
      }
    });
  }

  std::vector<Diagnostic> diagnostics(bool warnings) const {
    std::vector<Diagnostic> all;
    for (std::size_t i = first_given_; i < jobs_.size(); ++i) {
      std::ranges::copy_if(jobs_[i].diagnostics, std::back_inserter(all),
                           [&](const Diagnostic& each) { return each.is_warning == warnings; });
    }
    return all;
  }
  void throw_if_failed() const {
    constexpr std::size_t most_shown_of_a_game = 1000;
    if (std::vector<Diagnostic> errors = diagnostics(false); !errors.empty()) {
      throw options_.is_whole_game ? CompileError(std::move(errors), most_shown_of_a_game)
                                   : CompileError(std::move(errors));
    }
  }
  void pass_on_warnings() const {
    if (options_.warnings != nullptr) {
      std::ranges::move(diagnostics(true), std::back_inserter(*options_.warnings));
    }
  }

  /// A mod, an edit or a console's line for a source project may use that project's declarations.
  void add_earlier_declarations(std::span<const GmlSource> sources) {
    for (const formats::CodeEntry& entry : editor_.game().code) {
      if (entry.source && entry.source->has_declarations &&
          std::ranges::find(sources, entry.name, &GmlSource::entry) == sources.end()) {
        made_sources_.push_back({entry.name, entry.source->file, entry.source->text});
        jobs_.push_back(
            {.source = &made_sources_.back(), .entry = entry.name, .only_declares = true});
      }
    }
  }

  void add_global_pragmas() {
    for (std::size_t i = 0, count = options_.is_whole_game ? jobs_.size() : 0; i < count; ++i) {
      for (GmlSource& pragma : global_pragmas(jobs_[i].tokens.tokens, *jobs_[i].source)) {
        pragma.entry = formats::global_script_entry_name(fmt::format("__pragma_{}", jobs_.size()));
        const GmlSource& kept = made_sources_.emplace_back(std::move(pragma));
        attempt(jobs_.emplace_back(Job{&kept, kept.entry}),
                [this](Job& job) { job.tokens = tokenize(job.source->text, version()); });
      }
    }
  }

  void hide_doubtful_builtins() {
    const GivenNames& given = shared_.given;
    for (std::size_t i = 0; i < given.assigned.size(); ++i) {
      names_.add_variable(std::string(given.assigned[i]));
    }
    // A field may have a constant's name and that constant as its value.
    for (std::size_t i = 0; i < given.fields.size(); ++i) {
      if (const std::string name(given.fields[i]); !names_.constant(name)) {
        names_.add_variable(name);
      }
    }
  }

  void parse(Job& job) const {
    if (job.tokens.tokens.empty()) {
      job.tokens = tokenize(job.source->text, version());
    }
    const std::vector<Token> tokens = preprocessor_.expand(job.tokens, *job.source);
    job.tokens.tokens = std::vector<Token>();
    if (options_.is_whole_game) {
      std::vector<Fault> faults;
      job.program = Parser(tokens, version()).parse_program(faults);
      for (const Fault& fault : faults) {
        job.report(fault);
      }
      return;
    }
    if (!is_snippet_ || job.only_declares) {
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
        return job.report(fmt::format("this function is part of {}; replace that entry instead",
                                      game.code[parent.index()].name));
      }
    }
    if (std::string problem = editor_.entry_problem(job.entry); !problem.empty()) {
      return job.report(std::move(problem));
    }
    if (const CodeId found = editor_.find_entry(job.entry)) {
      job.entry = game.code[found.index()].name;
    }
    if (const auto [other, is_new] = by_entry_.try_emplace(job.entry, &job); !is_new) {
      return job.report(
          fmt::format("{} is also the source of {}", other->second->file(), job.entry));
    }
    names_.forget_functions_of(job.entry);
  }

  void declare(Job& job) {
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
        job.report({function.position,
                    fmt::format("the function '{}' is also declared in {}", function.name, owner)});
      }
      if (!options_.is_whole_game && names_.is_called_builtin(function.name) &&
          !editor_.find_script(formats::script_entry_name(function.name))) {
        throw Fault(function.position, fmt::format("'{}' is a built-in function", function.name));
      }
      names_.add_global_function(function.name, job.entry, function.is_constructor);
    }
  }

  Resolver resolver_for(const Job& job) {
    EntryKind kind =
        job.entry.starts_with(formats::event_entry_prefix) ? EntryKind::Event : EntryKind::Other;
    kind = job.global_script().empty() ? kind : EntryKind::GlobalScript;
    const bool allows_any_name =
        options_.allow_unknown_functions || (!knows_all_names_ && names_.dialect().modern);
    Resolver resolver(job.program, kind, names_, shared_, allows_any_name);
    resolver.parameters = job.source->parameters;
    resolver.is_lenient = options_.is_whole_game;
    return resolver;
  }

  void resolve_enums(Job& job) {
    if (job.program.enums.empty()) {
      return;
    }
    Resolver resolver = resolver_for(job);
    try {
      resolver.resolve_enums();
    } catch (const Fault&) {
      // Other threads will read these values, so none may be left to work out.
      for (const EnumDeclaration& declaration : job.program.enums) {
        shared_.enum_values[&declaration].resize(declaration.members.size());
      }
    }
    job.report_all(resolver);
  }

  void generate(Job& job) {
    if (job.only_declares) {
      return;
    }
    Resolver resolver = resolver_for(job);
    const Node body = resolver.resolve(std::move(job.program.body));
    job.report_all(resolver);
    if (resolver.faults.empty()) {
      job.unit = Generator(job.program, names_, job.entry, job.global_script()).generate(body);
      job.lines = SourceLines(job.source->text).line_table(std::exchange(job.unit.marks, {}));
      job.map = entry_source(job);
    }
  }

  std::shared_ptr<formats::EntrySource> entry_source(const Job& job) const {
    const GmlSource& source = *job.source;
    if (source.file.empty() || is_snippet_) {
      return nullptr;
    }
    auto map = std::make_shared<formats::EntrySource>(
        formats::EntrySource{source.file, source.text, source.first_line});
    map->marks.reserve(job.lines.size());
    for (const LineMark& mark : job.lines) {
      map->marks.push_back({mark.offset, mark.line});
    }
    return map;
  }

  bool shares_declarations(const Job& job, const formats::CodeEntry& earlier) const {
    return (options_.is_whole_game || (earlier.source && earlier.source->has_declarations)) &&
           !(job.tokens.macros.empty() && job.program.enums.empty() &&
             job.program.global_variables.empty());
  }

  std::vector<CompiledEntry> link() {
    // Scripts come first and in order, so that they get the numbers that the code has for them.
    std::vector<CompiledEntry> results;
    results.reserve(jobs_.size());
    for (std::size_t i = first_given_; i < jobs_.size(); ++i) {
      Job& job = jobs_[i];
      results.push_back(
          {is_snippet_ ? editor_.code(job.entry) : editor_.entry(job.entry), std::move(job.lines)});
    }
    Linker linker(editor_, names_);
    for (std::size_t i = 0; i < results.size(); ++i) {
      Job& job = jobs_[first_given_ + i];
      if (job.map) {
        job.map->has_declarations =
            shares_declarations(job, editor_.game().code[results[i].entry.index()]);
      }
      linker.link(results[i].entry, std::move(job.unit), job.program.functions);
      editor_.game().code[results[i].entry.index()].source = std::move(job.map);
    }
    return results;
  }

  formats::GameEditor editor_;
  GameNames names_;
  Preprocessor preprocessor_;
  CompileOptions options_;
  bool is_snippet_;
  std::deque<GmlSource> made_sources_;
  /// Those that only declare, then the given sources, then the code of pragmas.
  std::deque<Job> jobs_;
  std::size_t first_given_ = 0;
  bool knows_all_names_ = true;
  SharedDeclarations shared_;
  std::unordered_map<std::string, const Job*> by_entry_;
  std::size_t new_scripts_ = 0;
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
  const GmlSource source{fmt::format("{}{}", formats::snippet_entry_prefix, game.code.size()),
                         "console", std::string(text)};
  ScopedSnippet snippet;
  compiler::Compilation compilation(game, {&source, 1}, builtins, {}, true);
  compilation.rewrite_tree = [&](compiler::Node& body) {
    snippet.locals = compiler::borrow_locals(body, locals);
  };
  snippet.entry = compilation.run().front().entry;
  return snippet;
}

}  // namespace windlass::tools
