# shellcheck shell=bash
# Functions that the other scripts share. They print only on stderr, so that stdout holds only the program's output.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(g++ cmake ninja-build libboost-dev libfmt-dev libcli11-dev libxxhash-dev doctest-dev nlohmann-json3-dev
  libyaml-cpp-dev libminizip-dev zlib1g-dev libpugixml-dev bubblewrap libjs-dygraphs node-d3-force)

# Ubuntu's Chromium is a snap, which cannot read the tests' files, so there the browser tests are skipped.
test_packages=("${build_packages[@]}" tshark parallel git python3 unzip dpkg-dev file)
if grep -qsx ID=debian /etc/os-release; then test_packages+=(chromium chromium-driver python3-selenium); fi

install_missing() {
  if ! command -v dpkg-query >/dev/null; then
    [[ -e $root/build/build.ninja ]] || echo "This is not Debian or Ubuntu: install the equivalents of $*" >&2
    return
  fi
  local installed missing=() package sudo=()
  installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing missing packages: ${missing[*]}" >&2
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "That takes root, and there is no sudo. Ask an administrator to run: apt-get install ${missing[*]}" >&2
      return 2
    fi
    sudo=(sudo)
  fi
  "${sudo[@]}" apt-get update -qq >&2
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# build PRESET FOLDER TARGET. It prints nothing if the target is up to date.
build() {
  local folder=$root/$2 log
  mkdir -p "$folder"
  (
    flock 9 # two scripts that start together must not build in the same folder at once
    if [[ ! -e $folder/build.ninja ]]; then
      echo "Building ticknet. This takes a minute or two, once." >&2
      log=$(cd "$root" && cmake --preset "$1" 2>&1) || { echo "$log" >&2 && exit 2; }
    elif [[ ! -t 2 || $3 == ticknet && -e $folder/ticknet ]]; then
      log=$(ninja -C "$folder" -j "$(nproc)" "$3" 2>&1) || { echo "$log" >&2 && exit 2; }
      exit
    fi
    ninja -C "$folder" -j "$(nproc)" "$3" >&2 || exit 2
  ) 9>"$folder/.lock"
}
