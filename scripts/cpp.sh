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

build_wasm() {
  local tests=()
  [[ "$1" == descent-tests ]] && tests=(-DDESCENT_TESTS=ON)
  [[ "$1" == descent-tests || -e build/wasm/build.ninja ]] || tests=(-DDESCENT_TESTS=OFF)
  heading "Building $1 with Emscripten"
  emcmake cmake -S . -B build/wasm "${release[@]}" ${tests[@]+"${tests[@]}"} >/dev/null
  cmake --build build/wasm --parallel "$jobs" --target "$1"
}

format_cpp() {
  find core wasm tests \( -name '*.cpp' -o -name '*.hpp' -o -name '*.h' \) -print0 |
    xargs -0 clang-format "$@"
}

# Checks a few large units rather than each file, since nearly all the time goes into Eigen.
tidy_cpp() {
  local out=build/tidy
  rm -rf "$out" && mkdir -p "$out/include/emscripten"
  as_one_unit() { find "$@" -name '*.cpp' | sort | sed "s|.*|#include \"$PWD/&\"|"; }
  as_one_unit core >"$out/core.cpp"
  as_one_unit tests/core -name main -prune -false -o >"$out/tests.cpp"
  as_one_unit wasm >"$out/wasm.cpp"

  local system
  system="$(em-config EMSCRIPTEN_ROOT)/system/include"
  ln -s "$system"/emscripten/* "$out/include/emscripten/"
  printf '%s\n' "$out"/{core,tests,wasm}.cpp |
    xargs -P "$jobs" -I {} clang-tidy --quiet {} -- -std=c++20 -Icore -Icore/include -Itests/core \
      -isystem "$out/include" -isystem "$(eigen_folder)" -DDESCENT_SOURCE_DIR='""'
}

eigen_folder() {
  local prefix
  for prefix in /usr /usr/local /opt/homebrew /opt/local; do
    [[ -d "$prefix/include/eigen3" ]] && echo "$prefix/include/eigen3" && return
  done
}
