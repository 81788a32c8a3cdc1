find_file(WINDLASS_SANS_FONT LiberationSans-Regular.ttf REQUIRED PATHS
  /usr/share/fonts/truetype/liberation2 /usr/share/fonts/truetype/liberation
  /usr/share/fonts/liberation /usr/share/fonts/liberation-sans)
windlass_embed(windlass_tools overlay_font ${WINDLASS_SANS_FONT})
target_link_libraries(windlass_tools PRIVATE PkgConfig::imgui PkgConfig::epoxy SDL2::SDL2 ${CMAKE_DL_LIBS})
