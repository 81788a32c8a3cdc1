windlass_list_files(engine/builtin_topics.inc builtins)
windlass_add_layer(windlass_engine EXCEPT platform)
target_link_libraries(windlass_engine
  PUBLIC windlass_vm
  PRIVATE nlohmann_json::nlohmann_json ZLIB::ZLIB)

# The window, the sound device and OpenGL.
windlass_add_layer(windlass_platform ONLY platform)
target_link_libraries(windlass_platform PUBLIC windlass_engine PRIVATE PkgConfig::epoxy SDL2::SDL2)

# What one part alone links or embeds is in that part's folder.
file(GLOB parts CONFIGURE_DEPENDS */part.cmake)
foreach(part IN LISTS parts)
  include(${part})
endforeach()
