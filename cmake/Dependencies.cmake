# Finds a header-only library of the host and offers it to the WebAssembly build as `target`.
# Only `folder` is linked into the build, since the host's include path would shadow Emscripten's.
function(descent_borrow_headers target folder header package)
  string(MAKE_C_IDENTIFIER "${folder}_INCLUDE_DIR" location)
  find_path(${location} "${folder}/${header}"
    PATHS /usr/include /usr/local/include /opt/homebrew/include /opt/local/include
    PATH_SUFFIXES eigen3
    NO_CMAKE_FIND_ROOT_PATH)
  if(NOT ${location})
    message(FATAL_ERROR "${folder}/${header} is missing. Install ${package}, or set ${location}.")
  endif()
  set(borrowed "${PROJECT_BINARY_DIR}/borrowed")
  file(MAKE_DIRECTORY "${borrowed}")
  file(CREATE_LINK "${${location}}/${folder}" "${borrowed}/${folder}" SYMBOLIC)
  add_library(${target} INTERFACE IMPORTED GLOBAL)
  target_include_directories(${target} INTERFACE "${borrowed}")
endfunction()

if(EMSCRIPTEN)
  descent_borrow_headers(Eigen3::Eigen Eigen Core "Eigen 3.4")
  descent_borrow_headers(nlohmann_json::nlohmann_json nlohmann json.hpp "nlohmann/json")
else()
  # A project that includes this one may have fetched its own copies.
  if(NOT TARGET Eigen3::Eigen)
    find_package(Eigen3 REQUIRED NO_MODULE)
  endif()
  if(NOT TARGET nlohmann_json::nlohmann_json)
    find_package(nlohmann_json 3.9 REQUIRED)
  endif()
endif()
