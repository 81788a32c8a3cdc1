add_executable(fuzzer fuzzer.cpp)
windlass_configure(fuzzer)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
target_link_libraries(fuzzer PRIVATE windlass_tools windlass_demo ZLIB::ZLIB)
