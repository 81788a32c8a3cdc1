target_link_libraries(windlass_tools PRIVATE PkgConfig::yaml-0.1 tomlplusplus::tomlplusplus)
