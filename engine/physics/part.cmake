target_link_libraries(windlass_engine PRIVATE box2d::box2d)
