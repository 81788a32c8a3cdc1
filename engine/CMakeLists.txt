windlass_list_files(engine/builtin_topics.inc builtins)
windlass_add_layer(windlass_engine)
target_link_libraries(windlass_engine
  PUBLIC windlass_vm
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::epoxy PkgConfig::stb SDL2::SDL2 ZLIB::ZLIB)

# What one part alone links or embeds is in that part's folder.
file(GLOB parts CONFIGURE_DEPENDS */part.cmake)
foreach(part IN LISTS parts)
  include(${part})
endforeach()
