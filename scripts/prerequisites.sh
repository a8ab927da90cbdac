# shellcheck shell=bash
# Finds what a command needs: installs it on Debian, and names it elsewhere.

has() { command -v "$1" >/dev/null; }

has_header() {
  local prefix
  for prefix in /usr /usr/local /opt/homebrew /opt/local ${CMAKE_PREFIX_PATH:+${CMAKE_PREFIX_PATH//:/ }}; do
    [[ -e "$prefix/include/$1" ]] && return 0
  done
  return 1
}

has_chromium() {
  [[ -n "${CHROMIUM:-}" ]] || has chromium || has chromium-browser || has google-chrome ||
    [[ -d "/Applications/Google Chrome.app" ]]
}

has_firefox() {
  [[ -n "${FIREFOX:-}" ]] || has firefox-esr || has firefox || [[ -d /Applications/Firefox.app ]]
}

# Debian's packages serve only its own Python, which need not be first on the path.
if has apt-get; then export PYTHON=${PYTHON:-/usr/bin/python3}; fi
has_python_module() { "${PYTHON:-python3}" -c "import $1" &>/dev/null; }

# Prints the Debian package for each thing that a group of commands lacks.
missing_for() {
  has cmake || echo cmake
  has ninja || echo ninja-build
  has c++ || echo g++
  has node || echo nodejs
  has npm || echo npm
  has_header eigen3/Eigen/Core || echo libeigen3-dev
  has_header nlohmann/json.hpp || echo nlohmann-json3-dev
  case "$1" in
    build) has emcmake || echo emscripten ;;
    test)
      has_header catch2 || echo catch2
      has_chromium || echo chromium
      has_firefox || echo firefox-esr
      # WebKitGTK is for Linux. Elsewhere its tests report that they were skipped.
      if [[ "$OSTYPE" == linux* ]]; then
        has WebKitWebDriver || echo webkit2gtk-driver
        has xvfb-run || echo xvfb
        has xauth || echo xauth
      fi
      ;;
    install) has git || echo git ;;
    lint)
      has_header catch2 || echo catch2
      has emcmake || echo emscripten
      has clang-format || echo clang-format
      has clang-tidy || echo clang-tidy
      has shellcheck || echo shellcheck
      has black || echo black
      has flake8 || echo flake8
      ;;
    bench)
      has_chromium || echo chromium
      has_python_module scipy || echo python3-scipy
      has_python_module sklearn || echo python3-sklearn
      Rscript -e 'library(glmnet)' &>/dev/null || echo r-cran-glmnet
      # Debian's NumPy otherwise runs on the reference BLAS, which would be unfair to it.
      if has dpkg && ! compgen -G '/usr/lib/*/libopenblas.so.0' >/dev/null; then
        echo libopenblas0-serial
      fi
      ;;
  esac
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

install_packages() {
  if ! has apt-get; then
    echo "These are missing (by their Debian names): $*" >&2
    echo "Install them with your package manager. For emscripten, activating an emsdk will do." >&2
    exit 1
  fi
  if ((EUID != 0)) && ! has sudo; then echo "As root, run: apt-get install $*" >&2 && exit 1; fi
  echo "Installing with apt-get: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends ca-certificates "$@"
}

# Sets CLANGXX, unless it is set, to the newest clang that Debian offers, with its sanitizers.
require_newest_clang() {
  if [[ -z "${CLANGXX:-}" ]] && has apt-get; then
    # A fresh container has no package lists, and would know only of the clang that is installed.
    compgen -G '/var/lib/apt/lists/*Packages*' >/dev/null || as_root apt-get update -qq
    local version
    version=$(apt-cache pkgnames clang- | grep -xE 'clang-[0-9]+' | cut -d- -f2 | sort -n | tail -1)
    local packages=("clang-$version" "libclang-rt-$version-dev" "llvm-$version")
    dpkg --status "${packages[@]}" >/dev/null 2>&1 || install_packages "${packages[@]}"
    CLANGXX=clang++-$version
  fi
  export CLANGXX=${CLANGXX:-clang++}
  has "$CLANGXX" || { echo "$CLANGXX is missing. Install clang, or set CLANGXX." >&2 && exit 1; }
}

install_node_modules() {
  if ! node -e 'process.exit(parseInt(process.versions.node) >= 18 ? 0 : 1)'; then
    echo "Node.js 18 or later is needed, but this is $(node --version)." >&2
    exit 1
  fi
  cmp -s package-lock.json node_modules/.installed-from && return
  echo "Installing the npm packages in package-lock.json"
  npm ci --include=dev --no-audit --no-fund
  cp package-lock.json node_modules/.installed-from
}

require() {
  if ! has emcmake && [[ -n "${EMSDK:-}" ]]; then PATH="$EMSDK/upstream/emscripten:$PATH"; fi
  local group missing
  missing=$(for group in "$@"; do missing_for "$group"; done | sort -u | xargs)
  # shellcheck disable=SC2086 # one word for each package
  [[ -z "$missing" ]] || install_packages $missing
  install_node_modules
}
