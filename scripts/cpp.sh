# shellcheck shell=bash
# The three builds of the C++ code, and its linters.

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
release=(-G Ninja -DCMAKE_BUILD_TYPE=Release "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG")

build_native() {
  heading "Building descent-run"
  cmake -S . -B build/native "${release[@]}" -DDESCENT_TESTS=OFF >/dev/null
  cmake --build build/native --parallel "$jobs"
}

# Eigen's assertions stay on here. Debian 12's clang cannot sanitize coroutines, so g++ is preferred.
build_sanitized() {
  local compiler=c++
  has g++ && compiler=g++
  cmake -S . -B build/sanitize -G Ninja -DCMAKE_BUILD_TYPE=Debug -DDESCENT_SANITIZE=ON \
    "-DCMAKE_CXX_FLAGS_DEBUG=-Og -g1" -DCMAKE_CXX_COMPILER="$compiler" >/dev/null
  cmake --build build/sanitize --parallel "$jobs" --target descent-tests
}

configure_wasm() {
  local tests=("$@")
  [[ $# -gt 0 || -e build/wasm/build.ninja ]] || tests=(-DDESCENT_TESTS=OFF)
  emcmake cmake -S . -B build/wasm "${release[@]}" ${tests[@]+"${tests[@]}"} >/dev/null
}

build_wasm() {
  heading "Building $1 with Emscripten"
  if [[ "$1" == descent-tests ]]; then configure_wasm -DDESCENT_TESTS=ON; else configure_wasm; fi
  cmake --build build/wasm --parallel "$jobs" --target "$1"
}

format_cpp() {
  find core wasm tests examples \( -name '*.cpp' -o -name '*.hpp' -o -name '*.h' \) -print0 |
    xargs -0 clang-format "$@"
}

# Checks a few large units rather than each file, since nearly all the time goes into Eigen.
tidy_cpp() {
  local out=build/tidy
  mkdir -p "$out"
  as_one_unit() { find "$@" -name '*.cpp' -print | sort | sed "s|.*|#include \"$PWD/&\"|"; }
  as_one_unit core >"$out/core.cpp"
  as_one_unit tests/core -name main -prune -o >"$out/tests.cpp"

  local flags=(-std=c++20 -Icore -Icore/include -Itests/core '-DDESCENT_SOURCE_DIR=""')
  local eigen
  eigen=$(eigen_folder)
  clang-tidy --quiet "$out/core.cpp" -- "${flags[@]}" -isystem "$eigen" &
  local core=$!
  clang-tidy --quiet "$out/tests.cpp" examples/cpp/*.cpp -- "${flags[@]}" -isystem "$eigen"

  # The bindings parse only against Emscripten's own headers.
  configure_wasm
  # shellcheck disable=SC2046 # one word for each flag
  clang-tidy --quiet wasm/*.cpp -- $(em++ --cflags -fwasm-exceptions) "${flags[@]}" \
    -isystem build/wasm/borrowed -w
  wait "$core"
}

eigen_folder() {
  local prefix
  for prefix in /usr /usr/local /opt/homebrew /opt/local; do
    [[ -d "$prefix/include/eigen3" ]] && echo "$prefix/include/eigen3" && return
  done
}
