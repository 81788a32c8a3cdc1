target_link_libraries(${target} PRIVATE PkgConfig::imgui SDL2::SDL2)
