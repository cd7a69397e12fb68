# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# The kernels that the module supports. Sourced by machine.sh and lint-module.
# Their packages are unpacked and not installed, because the newer headers would put a kernel on the host.

# dependencies_of PACKAGE PATTERN
dependencies_of() { apt-cache depends "$1" | sed -n "s/^  Depends: \($2\)$/\1/p" | grep .; }

# Prints the newest release of Linux 6.1 and of 6.12, one a line.
kernel_releases() {
    local series package
    for series in linux-headers-amd64 linux-headers-6.12-amd64; do
        if ! package=$(dependencies_of "$series" 'linux-headers-.*'); then
            echo "apt does not know $series: try apt-get update" >&2
            return 1
        fi
        echo "${package#linux-headers-}"
    done
}

# cached NAME COMMAND... prints a directory in the cache. If it is missing, the command makes it as ./files.
cached() {
    local cache=${XDG_CACHE_HOME:-$HOME/.cache}/signaged scratch
    if [[ ! -d $cache/$1 ]]; then
        mkdir -p "$cache"
        scratch=$(mktemp -d "$cache/download.XXXXXX")
        (cd "$scratch" && "${@:2}" && { mv -T files "$cache/$1" 2>/dev/null || [[ -d $cache/$1 ]]; }) >&2 || true
        rm -rf "$scratch"
    fi
    [[ -d $cache/$1 ]] && echo "$cache/$1"
}

unpack_headers() {
    local archive needed
    mapfile -t needed < <(dependencies_of "linux-headers-$1" 'linux-\(headers\|kbuild\)-.*')
    apt-get -qq -o APT::Sandbox::User=root download "linux-headers-$1" "${needed[@]}" || return
    for archive in ./*.deb; do
        dpkg-deb --extract "$archive" files || return
    done
    # Its Makefile names the common headers by where they would be installed.
    # shellcheck disable=SC2016 # for make to expand
    sed -i 's|/usr/src/|$(dir $(realpath $(firstword $(MAKEFILE_LIST))))../|' "files/usr/src/linux-headers-$1/Makefile"
}

kernel_headers() {
    local files
    files=$(cached "headers-$1" unpack_headers "$1") && echo "$files/usr/src/linux-headers-$1"
}

# build_module RELEASE DIRECTORY [MAKE_ARGUMENT...]
build_module() {
    local headers
    if ! headers=$(kernel_headers "$1"); then
        echo "linux-headers-$1 cannot be downloaded: try apt-get update" >&2
        return 1
    fi
    # BTF needs a vmlinux and pahole, and without them is only skipped with a notice.
    make -s -C "${BASH_SOURCE[0]%/*}/../../ldisc" KDIR="$headers" BUILD_DIR="$2" \
        CONFIG_DEBUG_INFO_BTF_MODULES= "${@:3}"
}
