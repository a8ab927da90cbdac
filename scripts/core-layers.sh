#!/usr/bin/env bash
# Checks the layers of core/, or of the folder given. docs/architecture.md describes them.
set -euo pipefail
cd "${1:-$(dirname "${BASH_SOURCE[0]}")/../core}"

# A folder may include only from those before it, so none can be in a cycle.
order=(
  include/descent base kernels formula options
  problems problems/functions problems/models solver steps
  methods methods/stochastic methods/first_order methods/second_order methods/conjugate
  methods/quasi_newton methods/coordinate methods/proximal methods/paths methods/resampling
  catalogue api runner
)

# shellcheck disable=SC2016 # the dollars are awk's
find . -name '*.[ch]pp' | cut -c3- | sort | xargs awk -v order="${order[*]}" '
  function folderOf(path) { sub(/\/?[^\/]*$/, "", path); return path }
  function fault(message) { print "core/" FILENAME ":" FNR ": " message; failed = 1 }

  BEGIN { for (i = split(order, names, " "); i > 0; i--) place[names[i]] = i }
  FNR == 1 {
    here = folderOf(FILENAME)
    if (!(here in place)) fault("give " here " its place in scripts/core-layers.sh")
  }
  /^#include ("|<descent\/)/ && here in place {
    there = folderOf(substr($2, 2, length($2) - 2))
    if (there == "descent") there = "include/descent"
    if (!(there in place)) fault("name " $2 " by its path from core/")
    else if (place[there] > place[here]) fault(here " may not include from " there ", a later layer")
    else if (here ~ /^(solver|steps|methods)/ && there ~ /^problems\//)
      fault("ask the problem for a capability, and include no particular problem")
  }
  /dynamic_cast|dynamic_pointer_cast|typeid/ { fault("ask for a capability, not a class") }
  END { exit failed }' >&2
