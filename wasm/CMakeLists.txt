# Two modules from one library: the whole core, and a smaller one for pages with no model on data
# and no formula on vectors.

add_library(descent-bindings OBJECT bindings.cpp)
target_link_libraries(descent-bindings PUBLIC descent descent-internals)

function(descent_add_module name)
  add_executable(${name}-module ${ARGN})
  target_link_libraries(${name}-module PRIVATE descent-bindings)
  # The JavaScript side supplies the bytes of the module, so the glue needs neither fetch nor Node.
  target_link_options(${name}-module PRIVATE
    $<$<CONFIG:Release>:-Oz> --bind --no-entry -sMODULARIZE=1 -sEXPORT_NAME=createModule
    -sENVIRONMENT=web -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sINCOMING_MODULE_JS_API=instantiateWasm)
  set_target_properties(${name}-module PROPERTIES
    OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  add_custom_command(TARGET ${name}-module POST_BUILD VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DMODULE=${PROJECT_BINARY_DIR}/${name}.wasm"
            -P "${CMAKE_CURRENT_SOURCE_DIR}/compress.cmake")
endfunction()

descent_add_module(descent)

# Its shorter lists stand in for the library's, and the linker drops whatever they do not name.
descent_add_module(descent-functions ../core/catalogue/catalogue.cpp ../core/catalogue/queries.cpp
  without_arrays.cpp)
target_compile_definitions(descent-functions-module PRIVATE DESCENT_FUNCTIONS_ONLY)
set_target_properties(descent-functions-module PROPERTIES UNITY_BUILD ON)

add_custom_target(descent-wasm DEPENDS descent-module descent-functions-module)
