# Finds a header-only library of the host and offers it to the WebAssembly build as `target`.
# Only `folder` is linked into the build, since the host's include path would shadow Emscripten's.
# Any further arguments are folders to search first.
function(descent_borrow_headers target folder header package)
  string(MAKE_C_IDENTIFIER "${folder}_INCLUDE_DIR" location)
  find_path(${location} "${folder}/${header}"
    PATHS ${ARGN} /usr/include /usr/local/include /opt/homebrew/include /opt/local/include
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
  descent_borrow_headers(Eigen3::Eigen Eigen Core "Eigen 3.4"
    /opt/homebrew/opt/eigen@3/include /usr/local/opt/eigen@3/include)
  # wasm/compat adjusts a private header of Eigen 3.4. Only Eigen 5 has this file.
  if(EXISTS "${Eigen_INCLUDE_DIR}/Eigen/src/Core/InternalHeaderCheck.h")
    set(found "${Eigen_INCLUDE_DIR}")
    unset(Eigen_INCLUDE_DIR CACHE)
    message(FATAL_ERROR "The WebAssembly build does not support Eigen 5, which is in ${found}. "
      "Install Eigen 3.4 (in Homebrew, eigen@3), or set the environment variable "
      "CMAKE_INCLUDE_PATH to the folder that holds its Eigen/Core.")
  endif()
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
