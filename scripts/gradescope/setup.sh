#!/usr/bin/env bash
# Gradescope runs this once, as root, to make the autograder's image.
set -euo pipefail
source=${AUTOGRADER:-/autograder}/source

bash "$source/ticknet/scripts/run" --version
# Submissions run as another user, who must not read the hidden tests.
chmod 700 "$source"
