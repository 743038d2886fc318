#!/bin/sh
# npm's prepare step: builds, and mends two things that go wrong in `npm install --global GIT_URL`.
set -eu

# npm hands --global on to the install that it runs in its temporary clone, so the build tools are not installed...
[ -d node_modules/tsx ] || npm ci --global=false --prefix=. --include=dev --ignore-scripts
node_modules/.bin/tsx scripts/build.ts

# ...and the package's folder becomes a link to that clone, which is about to be deleted.
installed=${npm_config_global_prefix:-}/lib/node_modules/lvmlens
case $PWD in
  */git-clone*)
    if [ -z "${_PACOTE_NO_PREPARE_:-}" ] && [ -L "$installed" ] && [ "$(realpath "$installed")" = "$(pwd -P)" ]; then
      rm "$installed" && mkdir "$installed"
    fi
    ;;
esac
