#include "formats/datawin/chunk_formats.h"

namespace windlass::formats {
namespace {

constexpr std::uint32_t string_type = 1, real_type = 2;

void transfer_extension_function(Codec& codec, ExtensionFunction& function) {
  std::uint32_t result_type = function.returns_string ? string_type : real_type;
  codec(function.name, function.id, function.convention, result_type);
  codec.allow_variants();
  codec(function.external_name);
  function.argument_types.resize(function.argument_count, real_type);
  codec.array(function.argument_types);
  function.returns_string = result_type == string_type;
  function.argument_count = function.argument_types.size();
}

void transfer_extension_file(Codec& codec, ExtensionFile& file) {
  codec(file.name, file.cleanup_function, file.init_function, file.kind);
  codec.list(file.functions, transfer_extension_function);
}

void transfer_extension_options(Codec& codec, Extension& extension) {
  constexpr std::uint32_t string_option = 2;
  std::size_t index = 0;
  codec.list(extension.options, [&](Codec& c, NamedText& option) {
    extension.option_kinds.resize(extension.options.size(), string_option);
    c(option.name, option.value, extension.option_kinds[index++]);
  });
}

void transfer_extension(Codec& codec, Extension& extension) {
  codec(extension.folder, extension.name);
  if (codec.version().at_least(2023, 4)) {
    codec(extension.version);
  }
  codec(extension.class_name);
  if (!codec.version().at_least(2022, 6)) {
    codec.list(extension.files, transfer_extension_file);
    return;
  }
  const Codec::Link files = codec.link();
  const Codec::Link options = codec.link();
  codec.enter(files);
  codec.list(extension.files, transfer_extension_file);
  codec.enter(options);
  transfer_extension_options(codec, extension);
}

}  // namespace

void transfer_extn(Codec& codec, GameData& game) {
  codec.assets(game.extensions, transfer_extension);
  const Version& version = codec.version();
  const bool has_ids = codec.reading()
                           ? (codec.chunk_end() - codec.position()) / 16 >= game.extensions.size()
                           : version.at_least(1, 0, 0, 1773) || version.release.build == 1559;
  if (has_ids) {
    for (Extension& extension : game.extensions) {
      codec(extension.product_id);
    }
  }
}

}  // namespace windlass::formats
