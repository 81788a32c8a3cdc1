cmake_minimum_required(VERSION 3.25)
project(RunScript LANGUAGES CXX)

find_package(Windlass 0.1 REQUIRED)
add_executable(run_script main.cpp)
target_link_libraries(run_script PRIVATE Windlass::tools)
