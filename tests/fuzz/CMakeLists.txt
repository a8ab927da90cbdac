# The libFuzzer targets, which `./lab fuzz` builds with clang and runs.
cmake_minimum_required(VERSION 3.20)
project(DescentFuzzing LANGUAGES CXX)

set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
add_compile_options(-gline-tables-only -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=fuzzer,address,undefined)
add_subdirectory(../.. descent EXCLUDE_FROM_ALL)

add_executable(fuzz-formula formula.cpp)
add_executable(fuzz-spec spec.cpp spec_mutator.cpp)
foreach(target fuzz-formula fuzz-spec)
  target_link_libraries(${target} PRIVATE Descent::descent descent-internals)
  # Coverage of the targets' own code would only mislead the search.
  target_compile_options(${target} PRIVATE -fno-sanitize=fuzzer-no-link)
endforeach()
