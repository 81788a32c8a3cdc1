#include <archive.h>
#include <archive_entry.h>

#include <memory>

#include "engine/files/sandbox.h"
#include "engine/game.h"
#include "engine/world/async.h"
#include "formats/archive/archive.h"
#include "formats/base/error.h"
#include "formats/base/files.h"
#include "vm/core/builtins.h"
#include "vm/core/limits.h"
#include "vm/gml/library/text_argument.h"

namespace windlass::engine {
namespace {

/// Gives the number of files, or -1. Each goes through the sandbox like any other.
int unzip(Game& game, Sandbox& sandbox, const vm::Text& name, const vm::Text& folder) {
  const std::optional<Blob> file = sandbox.read(name);
  if (!file) {
    return -1;
  }
  try {
    const TemporaryFolder unpacked;
    formats::unpack_archive(file->bytes(), std::string(name.view()), unpacked.path());
    int count = 0;
    for (const std::string& entry : list_files(unpacked.path())) {
      const std::string target =
          folder.view().empty() ? entry : std::string(folder.view()) + '/' + entry;
      count += sandbox.write(target, read_file(join_path(unpacked.path(), entry)).bytes()) ? 1 : 0;
    }
    return count;
  } catch (const Error& error) {
    game.warn_once(error.what());
    return -1;
  }
}

/// A zip that is being put together is a struct, in which each name in the archive holds the name
/// of its file. So it is saved and collected like any other.
vm::VariableTable& zip_entries(const vm::Value& zip) {
  if (!zip.is_object() || zip.as_object().type != vm::Object::Type::Struct) {
    vm::reject_argument(zip, 0, "a zip file");
  }
  return zip.as_object().variables;
}

la_ssize_t append_zip_bytes(archive* /*writer*/, void* output, const void* bytes,
                            std::size_t size) {
  static_cast<std::string*>(output)->append(static_cast<const char*>(bytes), size);
  return static_cast<la_ssize_t>(size);
}

bool add_zip_entry(archive* writer, const std::string& name, Bytes content) {
  const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> entry(archive_entry_new(),
                                                                            archive_entry_free);
  archive_entry_set_pathname(entry.get(), name.c_str());
  archive_entry_set_mode(entry.get(), AE_IFREG | 0644);
  archive_entry_set_size(entry.get(), std::ssize(content));
  return archive_write_header(writer, entry.get()) >= ARCHIVE_WARN &&
         archive_write_data(writer, content.data(), content.size()) >= 0;
}

bool save_zip(Game& game, Sandbox& sandbox, vm::VariableTable& entries, std::string_view name) {
  std::string output;
  const std::unique_ptr<archive, decltype(&archive_write_free)> writer(archive_write_new(),
                                                                       archive_write_free);
  archive_write_set_format_zip(writer.get());
  archive_write_set_bytes_in_last_block(writer.get(), 1);
  archive_write_open(writer.get(), &output, nullptr, append_zip_bytes, nullptr);
  for (const vm::Symbol entry : entries.names()) {
    const vm::Value& source = *entries.find(entry);
    const auto file = source.is_string() ? sandbox.read(source.as_string()) : std::nullopt;
    if (!file || output.size() > vm::limits::string_bytes ||
        !add_zip_entry(writer.get(), game.symbols.name(entry), file->bytes())) {
      return false;
    }
  }
  return archive_write_close(writer.get()) == ARCHIVE_OK && sandbox.write(name, as_bytes(output));
}

int post_zip_result(Game& game, bool succeeded) {
  const int id = next_async_id(game);
  post_async_event(game, AsyncEvent::SaveLoad, {{"id", id}, {"status", succeeded ? 0 : -1}});
  return id;
}

}  // namespace

void declare_zip_files(vm::BuiltinTable& table) {
  table.add("zip_unzip", unzip);
  table.add("zip_unzip_async",
            [](Game& game, Sandbox& sandbox, const vm::Text& name, const vm::Text& folder) {
              return post_zip_result(game, unzip(game, sandbox, name, folder) >= 0);
            });
  table.add("zip_create", [](Game& game) { return vm::Value(*game.make_struct()); });
  table.add("zip_add_file", [](Game& game, Sandbox& sandbox, const vm::Value& zip,
                               const vm::Text& entry, const vm::Text& file) {
    if (!sandbox.has_file(file)) {
      return -1;
    }
    zip_entries(zip)[game.symbols.intern(entry)] = file.value();
    return 0;
  });
  table.add("zip_save",
            [](Game& game, Sandbox& sandbox, const vm::Value& zip, const vm::Text& name) {
              return post_zip_result(game, save_zip(game, sandbox, zip_entries(zip), name));
            });
}

}  // namespace windlass::engine
