#include <cstdlib>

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

IniFile::Order ini_order(const vm::Host& host) {
  return host.behaviour.files_of_2024 ? IniFile::Order::OldestFirst : IniFile::Order::NewestFirst;
}

void begin_ini(vm::Host& host, std::string_view name, std::string_view text) {
  host.topic<OpenFiles>().ini = OpenIni{std::string(name), IniFile(text, ini_order(host))};
}

void write_ini(vm::Host& host, IniName section, IniName key, std::string_view value) {
  OpenIni& ini = open_ini(host.topic<OpenFiles>());
  ini.content.set(section, key, value, ini_order(host));
  ini.changed = true;
}

/// The C library of the later runners also reads hexadecimal.
double ini_number(const vm::Host& host, const std::string& value) {
  std::string_view text = value;
  const double number = vm::take_number(text).value_or(0);
  const bool is_hexadecimal = number == 0 && (text.starts_with('x') || text.starts_with('X'));
  return is_hexadecimal && host.behaviour.modern_files ? std::strtod(value.c_str(), nullptr)
                                                       : number;
}

}  // namespace

void declare_ini_files(vm::BuiltinTable& table) {
  table.add("ini_open", [](vm::Host& host, OpenFiles& files, Sandbox& sandbox, IniName name) {
    files.save_ini();
    begin_ini(host, name, as_text(sandbox.read(name).value_or(Blob()).bytes()));
  });
  table.add("ini_open_from_string", [](vm::Host& host, OpenFiles& files, const vm::Text& text) {
    files.save_ini();
    begin_ini(host, "", text);
  });
  table.add("ini_close", [](OpenFiles& files) {
    files.save_ini();
    return std::exchange(files.ini, {}).value_or(OpenIni()).content.runner_text();
  });
  table.add("ini_read_string",
            [](OpenFiles& files, IniName section, IniName key, const vm::Text& fallback) {
              const std::string* found = open_ini(files).content.find(section, key);
              return found == nullptr ? fallback.value() : vm::Value(*found);
            });
  table.add("ini_read_real",
            [](vm::Host& host, OpenFiles& files, IniName section, IniName key, double fallback) {
              const std::string* found = open_ini(files).content.find(section, key);
              return found == nullptr ? fallback : ini_number(host, *found);
            });
  table.add("ini_write_string", [](vm::Host& host, IniName section, IniName key,
                                   const vm::Text& text) { write_ini(host, section, key, text); });
  table.add("ini_write_real", [](vm::Host& host, IniName section, IniName key, double number) {
    write_ini(
        host, section, key,
        host.behaviour.modern_files ? fmt::format("{:f}", number) : vm::fixed_text(number, 6));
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
