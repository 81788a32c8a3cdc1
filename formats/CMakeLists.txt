windlass_add_layer(windlass_formats)
target_link_libraries(windlass_formats
  PUBLIC fmt::fmt
  PRIVATE BZip2::BZip2 LibArchive::LibArchive PkgConfig::stb ZLIB::ZLIB)
