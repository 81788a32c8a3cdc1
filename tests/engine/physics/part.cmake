target_link_libraries(${target} PRIVATE box2d::box2d)
