# Everything that the WebAssembly build needs, and each workaround beside the version that needs it.

# Eigen has no WebAssembly kernels. It uses its SSE2 ones, which Emscripten maps to SIMD128.
add_compile_options(-fwasm-exceptions -msimd128 -msse2)
add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH=1)

# Eigen includes mmintrin.h, which is for x86 alone, and guards SSE values with x86 assembly.
include_directories(BEFORE SYSTEM "${PROJECT_SOURCE_DIR}/wasm/compat")
add_compile_options("SHELL:-include \"${PROJECT_SOURCE_DIR}/wasm/compat/eigen_without_asm.h\"")

if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.27)
  # The default stack fell to 64 KB, and Eigen keeps up to 128 KB of scratch space there.
  add_link_options(-sSTACK_SIZE=5MB)
endif()

if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 15)
  # Its libc++ has coroutines in std::experimental only.
  add_compile_options(-Wno-deprecated-experimental-coroutine)
endif()

# Debian's Emscripten does not find its own JavaScript optimizer's parser.
if(EXISTS /usr/share/nodejs/acorn)
  set_property(GLOBAL PROPERTY RULE_LAUNCH_LINK "${CMAKE_COMMAND} -E env NODE_PATH=/usr/share/nodejs")
endif()

# Every page downloads the core, so only the loops in which the time goes are compiled for speed.
add_compile_options($<$<CONFIG:Release>:-Os>)
file(GLOB hot CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/core/kernels/*.cpp")
list(APPEND hot "${PROJECT_SOURCE_DIR}/core/formula/line.cpp" "${PROJECT_SOURCE_DIR}/core/formula/sweep.cpp")
# Reading a formula is much code that runs once, so it is made as small as can be.
file(GLOB cold CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/core/formula/*.cpp")
list(FILTER cold EXCLUDE REGEX "operation\\.cpp$")
set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Oz>)
set_source_files_properties(${hot} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)

# Debian's Emscripten turns inlining off when it sees -Os, even before a later -O2. Every element
# access would then be a call.
add_compile_options(-finline-functions)
# Linking for size picks a memcpy that moves one byte at a time. This uses memory.copy in its place.
add_compile_options(-mbulk-memory)
