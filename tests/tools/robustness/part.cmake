target_link_libraries(${target} PRIVATE LibArchive::LibArchive ZLIB::ZLIB)
# The longest by far, so it starts first.
set_tests_properties(${part} PROPERTIES COST 1000)
