cmake_minimum_required(VERSION 3.25)
project(Windlass VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Plays, inspects and patches compiled GameMaker games")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

# -O3 takes far longer to compile, mostly on code that runs once.
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

option(WINDLASS_TESTS "Build the tests" ON)
option(WINDLASS_UNITY "Compile each folder as one unit, which is much faster from scratch" OFF)

include(cmake/targets.cmake)
include(cmake/generate.cmake)
add_subdirectory(third_party)
add_subdirectory(formats)
add_subdirectory(vm)
add_subdirectory(engine)
add_subdirectory(tools)
include(cmake/packaging.cmake)

if(WINDLASS_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
