cmake_minimum_required(VERSION 3.20)
project(DescentLab VERSION 0.1.0 LANGUAGES CXX)

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" DESCENT_IS_TOP_LEVEL)
option(DESCENT_TESTS "Build the Catch2 tests" ${DESCENT_IS_TOP_LEVEL})
option(DESCENT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(DESCENT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Sources.cmake)
if(EMSCRIPTEN)
  include(cmake/Emscripten.cmake)
endif()

if(NOT MSVC)
  # Without fused multiply-adds, a run takes the same steps on every processor.
  add_compile_options(-Wall -Wextra -ffp-contract=off)
  # g++ takes a file in a unity build for a header, and warns about its local types.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endif()
if(DESCENT_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# For code that includes the core's private headers. The core's Eigen has a namespace of its own, or
# the linker could mix it with a user's Eigen of another version or alignment, as under -mavx.
add_library(descent-internals INTERFACE)
target_include_directories(descent-internals INTERFACE core)
target_compile_definitions(descent-internals INTERFACE Eigen=descent_eigen)

add_library(descent STATIC)
add_library(Descent::descent ALIAS descent)
# The lists stand apart so that the smaller WebAssembly module can replace them.
descent_add_sources(descent core EXCLUDE "/runner/"
  APART "/(methods|steps)/" "/catalogue/(catalogue|queries).cpp")
target_compile_features(descent PUBLIC cxx_std_20)
target_include_directories(descent
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/core/include> $<INSTALL_INTERFACE:include>)
target_link_libraries(descent
  PUBLIC nlohmann_json::nlohmann_json $<BUILD_INTERFACE:Eigen3::Eigen>
  PRIVATE $<BUILD_INTERFACE:descent-internals>)

if(EMSCRIPTEN)
  add_subdirectory(wasm)
else()
  set_target_properties(descent PROPERTIES POSITION_INDEPENDENT_CODE ON)
  add_executable(descent-run core/runner/main.cpp)
  target_link_libraries(descent-run PRIVATE descent)
  if(DESCENT_IS_TOP_LEVEL)
    include(cmake/Install.cmake)
    add_executable(descent-bench EXCLUDE_FROM_ALL tests/bench/contestants/native.cpp)
    target_link_libraries(descent-bench PRIVATE descent)
  endif()
endif()

if(DESCENT_TESTS)
  enable_testing()
  add_subdirectory(tests/core)
endif()
