target_link_libraries(${target} PRIVATE LibArchive::LibArchive BZip2::BZip2)
