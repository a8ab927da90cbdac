#!/usr/bin/env bash
# npm's "prepare" step. No build output is committed, so packing, or installing from git, has to build.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

# npm also takes this step after it has installed the checkout's own tools, which ./lab asks it to do.
is_installing_tools() {
  [[ "${npm_command:-}" =~ ^(ci|install)$ && "${npm_config_global:-}" != true ]] &&
    [[ "${npm_config_local_prefix:-}" -ef . ]]
}

# Before version 11, npm pack takes this step in spite of --ignore-scripts.
if [[ "${npm_config_ignore_scripts:-}" == true ]] || is_installing_tools; then exit; fi

# These flags are meant for the npm that called, and its standard output may be read by a program.
unset npm_config_global npm_config_location npm_config_prefix npm_config_dry_run npm_config_json
./lab build site >&2
