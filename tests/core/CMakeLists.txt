add_executable(descent-tests)
descent_add_sources(descent-tests tests/core APART "/main/" "/(formula|spec|table|library|base|first_order)/")
target_include_directories(descent-tests PRIVATE .)
target_link_libraries(descent-tests PRIVATE descent descent-internals)
if(NOT MSVC)
  # The tests spend their time in the library, and optimizing them would only slow the build.
  target_compile_options(descent-tests PRIVATE -O0)
endif()

if(EMSCRIPTEN)
  # Catch2 3 is a compiled library; its sources have to be built for WebAssembly too.
  set(CATCH2_SOURCE_DIR "$ENV{CATCH2_SOURCE_DIR}" CACHE PATH "A checkout of Catch2 3")
  if(CATCH2_SOURCE_DIR)
    add_subdirectory("${CATCH2_SOURCE_DIR}" catch2 EXCLUDE_FROM_ALL)
    target_compile_definitions(Catch2 PUBLIC CATCH_CONFIG_NO_POSIX_SIGNALS)
  else()
    descent_borrow_headers(Catch2::Catch2 catch2 catch.hpp
      "Catch2 2, or point CATCH2_SOURCE_DIR at a checkout of Catch2 3")
    target_compile_definitions(descent-tests PRIVATE CATCH_CONFIG_NO_POSIX_SIGNALS)
  endif()
  target_link_options(descent-tests PRIVATE -O1 -sSINGLE_FILE=1 -sNODERAWFS=1 -sEXIT_RUNTIME=1)
  # Node would otherwise take the project's "type": "module" to cover the test program.
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/package.json" "{}\n")
else()
  find_package(Catch2 REQUIRED)
endif()
target_link_libraries(descent-tests PRIVATE Catch2::Catch2)
target_compile_definitions(descent-tests PRIVATE DESCENT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_test(NAME core COMMAND descent-tests)
