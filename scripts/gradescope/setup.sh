#!/usr/bin/env bash
# Gradescope runs this once, as root, to make the autograder's image.
set -euo pipefail
source=${AUTOGRADER:-/autograder}/source
# shellcheck source=scripts/setup.sh
source "$source/ticknet/scripts/setup.sh"

install_compilers
# GCC does not see the container's limit on memory. The parameter makes it free memory sooner.
(cd "$root" && cmake --preset release -DTICKNET_REPORT=OFF -DCMAKE_CXX_FLAGS=--param=ggc-min-expand=20)
build release build ticknet
"$root/build/ticknet" --version
# Submissions run as another user, who must not read the hidden tests.
chmod 700 "$source"
