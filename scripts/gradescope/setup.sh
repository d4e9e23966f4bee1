#!/usr/bin/env bash
# Gradescope runs this once, as root, to make the autograder's image.
set -euo pipefail
source=${AUTOGRADER:-/autograder}/source
# shellcheck source=scripts/setup.sh
source "$source/ticknet/scripts/setup.sh"

install_compilers
(cd "$root" && cmake --preset release -DTICKNET_REPORT=OFF)
build release build ticknet
"$root/build/ticknet" --version
# Submissions run as another user, who must not read the hidden tests.
chmod 700 "$source"
