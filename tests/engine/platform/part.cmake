target_link_libraries(${target} PRIVATE SDL2::SDL2)
