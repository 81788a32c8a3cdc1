#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

void transfer_extension_function(Codec& codec, ExtensionFunction& function) {
  std::uint32_t id = 0, convention = 0, result_type = 0;
  std::vector<std::uint32_t> argument_types;
  codec(function.name, id, convention, result_type, function.external_name);
  codec.array(argument_types);
  function.returns_string = result_type == 1;
  function.argument_count = argument_types.size();
}

void transfer_extension_file(Codec& codec, ExtensionFile& file) {
  codec(file.name, file.cleanup_function, file.init_function, file.kind);
  codec.list(file.functions, transfer_extension_function);
}

void transfer_extension(Codec& codec, Extension& extension) {
  std::string folder, class_name;
  codec(folder, extension.name);
  if (codec.version().at_least(2023, 4)) {
    codec(extension.version);
  }
  codec(class_name);
  if (!codec.version().at_least(2022, 6)) {
    codec.list(extension.files, transfer_extension_file);
    return;
  }
  const Codec::Link files = codec.link();
  const Codec::Link options = codec.link();
  codec.enter(files);
  codec.list(extension.files, transfer_extension_file);
  codec.enter(options);
  codec.list(extension.options, [](Codec& c, NamedText& option) {
    std::uint32_t kind = 0;
    c(option.name, option.value, kind);
  });
}

}  // namespace

void transfer_extn(Codec& codec, GameData& game) {
  if (!codec.reading() && !game.extensions.empty()) {
    codec.refuse("extensions cannot be changed");
  }
  codec.assets(game.extensions, transfer_extension);
}

}  // namespace windlass::formats
