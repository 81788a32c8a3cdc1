#include "engine/files/open_files.h"
#include "engine/files/sandbox.h"
#include "vm/core/builtins.h"
#include "vm/gml/library/text_argument.h"

namespace windlass::engine {
namespace {

using IniName = const vm::Text&;

OpenIni& open_ini(OpenFiles& files) {
  if (!files.ini) {
    vm::raise("no INI file is open");
  }
  return *files.ini;
}

void begin_ini(OpenFiles& files, std::string_view name, std::string_view text) {
  files.ini = OpenIni{std::string(name), IniFile(text)};
}

void write_ini(OpenFiles& files, IniName section, IniName key, std::string_view value) {
  open_ini(files).content.set(section, key, value);
  files.ini->changed = true;
}

}  // namespace

void declare_ini_files(vm::BuiltinTable& table) {
  table.add("ini_open", [](OpenFiles& files, Sandbox& sandbox, IniName name) {
    files.save_ini();
    begin_ini(files, name, as_text(sandbox.read(name).value_or(Blob()).bytes()));
  });
  table.add("ini_open_from_string", [](OpenFiles& files, const vm::Text& text) {
    files.save_ini();
    begin_ini(files, "", text);
  });
  table.add("ini_close", [](OpenFiles& files) {
    files.save_ini();
    return std::exchange(files.ini, {}).value_or(OpenIni()).content.text();
  });
  table.add("ini_read_string",
            [](OpenFiles& files, IniName section, IniName key, const vm::Text& fallback) {
              const std::string* found = open_ini(files).content.find(section, key);
              return found == nullptr ? fallback.value() : vm::Value(*found);
            });
  table.add("ini_read_real",
            [](OpenFiles& files, IniName section, IniName key, const vm::Value& fallback) {
              const std::string* found = open_ini(files).content.find(section, key);
              if (found == nullptr) {
                return fallback.is_number() ? vm::Value(fallback.to_real()) : fallback;
              }
              std::string_view text = *found;
              return vm::Value(vm::take_number(text).value_or(0));
            });
  table.add("ini_write_string", [](OpenFiles& files, IniName section, IniName key,
                                   const vm::Text& text) { write_ini(files, section, key, text); });
  table.add("ini_write_real", [](OpenFiles& files, IniName section, IniName key, double number) {
    write_ini(files, section, key, vm::fixed_text(number, 6));
  });
  table.add("ini_key_exists", [](OpenFiles& files, IniName section, IniName key) {
    return open_ini(files).content.find(section, key) != nullptr;
  });
  table.add("ini_section_exists", [](OpenFiles& files, IniName section) {
    return open_ini(files).content.has_section(section);
  });
  table.add("ini_key_delete", [](OpenFiles& files, IniName section, IniName key) {
    OpenIni& ini = open_ini(files);
    ini.changed |= ini.content.erase_key(section, key);
  });
  table.add("ini_section_delete", [](OpenFiles& files, IniName section) {
    OpenIni& ini = open_ini(files);
    ini.changed |= ini.content.erase_section(section);
  });
}

}  // namespace windlass::engine
