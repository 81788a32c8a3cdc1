windlass_list_files(vm/gml/library_topics.inc gml/library/topics)
windlass_add_layer(windlass_vm)
target_link_libraries(windlass_vm
  PUBLIC windlass_formats
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::libmd ZLIB::ZLIB)
