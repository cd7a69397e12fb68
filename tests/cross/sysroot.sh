# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Unpacks Debian packages of another architecture into $cache. The host's apt and dpkg never learn of them.

readonly TARGET_PACKAGES=(
    libc6-dev libc-ares-dev libinih-dev libjansson-dev libmosquitto-dev libnl-3-dev libnl-genl-3-dev
    libnl-route-3-dev libserialport-dev libssl-dev libsystemd-dev
)

# private_apt ARCHITECTURE COMMAND ARGUMENT... uses the host's sources, and believes that nothing is installed.
private_apt() {
    local state=${cache:?}/apt-$1
    mkdir -p "$state/lists/partial" "$state/archives/partial"
    touch "$state/status"
    "$2" -qq -o "APT::Architecture=$1" -o "APT::Architectures=$1" -o "APT::Sandbox::User=$(id -un)" \
        -o "Dir::State=$state" -o "Dir::State::status=$state/status" -o "Dir::Cache=$state" "${@:3}"
}

# unpack DIRECTORY ROOT makes ROOT of the packages in DIRECTORY; it appears only when it is complete.
unpack() {
    local staging=$2.partial package link
    rm -rf "$staging"
    for package in "$1"/*.deb; do
        dpkg-deb --extract "$package" "$staging"
    done
    while read -rd '' link; do
        ln -sfnr "$staging$(readlink "$link")" "$link"
    done < <(find "$staging" -type l -lname '/*' -print0)
    mv "$staging" "$2"
    rm "$1"/*.deb
}

# fetch_sysroot ARCHITECTURE makes $cache/sysroot-ARCHITECTURE, and makes it anew when the packages change.
fetch_sysroot() {
    local stamp=$cache/sysroot-$1/packages
    [[ ! -f $stamp || $(<"$stamp") != "${TARGET_PACKAGES[*]}" ]] || return 0
    rm -rf "${cache:?}/sysroot-$1"
    local packages=("${TARGET_PACKAGES[@]}")
    private_apt "$1" apt-get update
    [[ $1 == armhf ]] || packages+=(libcriterion-dev)
    private_apt "$1" apt-get install --yes --download-only --no-install-recommends "${packages[@]}"
    unpack "$cache/apt-$1/archives" "$cache/sysroot-$1"
    echo "${TARGET_PACKAGES[*]}" >"$stamp"
}

# dependency_of ARCHITECTURE PACKAGE PREFIX prints the dependency whose name starts with PREFIX.
dependency_of() {
    private_apt "$1" apt-cache depends "$2" | sed -n "s/^ *Depends: \($3.*\)/\1/p"
}

# fetch_kernel ARCHITECTURE makes $cache/kernel-ARCHITECTURE: the target's headers and the host's Kbuild programs.
fetch_kernel() (
    [[ ! -d $cache/kernel-$1 ]] || return 0
    local headers host
    host=$(dpkg --print-architecture)
    mkdir -p "$cache/kernel-packages"
    cd "$cache/kernel-packages" || return
    private_apt "$1" apt-get update
    private_apt "$host" apt-get update
    headers=$(dependency_of "$1" "linux-headers-$1" linux-headers-)
    private_apt "$1" apt-get download "$headers" "$(dependency_of "$1" "$headers" linux-headers-)"
    private_apt "$host" apt-get download "$(dependency_of "$1" "$headers" linux-kbuild-)"
    unpack . "$cache/kernel-$1"
    sed -i "s|^include /usr/src/|include $cache/kernel-$1/usr/src/|" "$cache/kernel-$1/usr/src/$headers/Makefile"
)
