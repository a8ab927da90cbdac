# shellcheck shell=bash
# Builds the targets of tests/fuzz and runs them. Their corpora stay in build/fuzz for the next run.

# Each line of NAME.seeds is one input.
plant_seeds() {
  local count=0 line
  mkdir -p "$2"
  while IFS= read -r line; do
    count=$((count + 1))
    printf '%s' "$line" >"$2/seed-$count"
  done <"$1"
}

fuzz() {
  local seconds=$1 target
  [[ "$seconds" =~ ^[1-9][0-9]*$ ]] || { usage >&2 && exit 2; }
  heading "Building the fuzzers with $CLANGXX"
  cmake -S tests/fuzz -B build/fuzz -G Ninja -DCMAKE_CXX_COMPILER="$CLANGXX" >/dev/null
  # shellcheck disable=SC2154 # cpp.sh sets it
  cmake --build build/fuzz --parallel "$jobs"

  for target in formula spec; do
    heading "Fuzzing: $target"
    plant_seeds "tests/fuzz/$target.seeds" "build/fuzz/corpus/$target"
    "build/fuzz/fuzz-$target" "build/fuzz/corpus/$target" -dict="tests/fuzz/$target.dict" \
      -max_total_time="$seconds" -max_len=4096 -timeout=10 -rss_limit_mb=2048 -malloc_limit_mb=256 \
      -artifact_prefix="build/fuzz/$target-" -verbosity=0 -print_funcs=0 -print_final_stats=1
  done
}
