# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# What tools/demo and tests/run share. Source it from the top of the repository.

# What it takes to build the programs and to call them on a private bus; systemd has busctl.
BASE_PACKAGES=(
    gcc libc6-dev meson ninja-build pkgconf
    libc-ares-dev libinih-dev libjansson-dev libnl-3-dev libnl-genl-3-dev libnl-route-3-dev libserialport-dev
    libssl-dev libsystemd-dev dbus-daemon openssl systemd
)

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

# Installs whatever is missing of the base packages and the named ones.
install_packages() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian; assuming that it has the equivalents of: ${BASE_PACKAGES[*]} $*" >&2
        return 0
    fi
    for package in "${BASE_PACKAGES[@]}" "$@"; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    "${apt[@]}" update || echo "The package lists could not be updated; trying those at hand" >&2
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >/dev/null
}

# build DIRECTORY [MESON OPTION...] [-- TARGET...] says nothing unless it fails.
build() {
    local directory=$1 output options=()
    shift
    while (($# > 0)) && [[ $1 != -- ]]; do
        options+=("$1")
        shift
    done
    [[ ! -e $directory/build.ninja ]] || options+=(--reconfigure)
    if ! output=$(meson setup "${options[@]}" "$directory" 2>&1 && ninja -C "$directory" "${@:2}" 2>&1); then
        grep -v '^\[[0-9]*/[0-9]*\] ' <<<"$output" >&2
        return 1
    fi
}
