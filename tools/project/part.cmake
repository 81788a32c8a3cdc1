target_link_libraries(windlass_tools PRIVATE pugixml::pugixml)
