# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# Clean Debian roots, for tests/system/run and tests/distro/run. Source it after tools/common.sh, with $cache set.

work=${cache:?}/work
logs=$cache/logs

die() {
    echo "not ok - $*"
    exit 1
}

# check NAME COMMAND...
check() {
    local log=$logs/$2.log start=$SECONDS
    if "${@:2}" >"$log" 2>&1; then
        echo "ok - $1 ($((SECONDS - start)) s)"
    else
        tail -n 30 "$log" | sed 's/^/    /'
        echo "not ok - $1"
        return 1
    fi
}

# Mounts and stray processes end with these namespaces, however the command ends.
isolated() { unshare --mount --pid --fork --kill-child --mount-proc "$@"; }

# inside ROOT COMMAND... The root has ptys of its own and none of the host's devices.
# It is no chroot, because the kernel refuses user namespaces there.
inside() {
    # shellcheck disable=SC2016 # the inner shell expands them
    isolated env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
        ${http_proxy:+"http_proxy=$http_proxy"} sh -ec '
            mount --rbind "$1" "$1"
            cd "$1"
            shift
            mount -t proc proc proc
            mount -t sysfs -o ro sysfs sys
            mount -t devpts -o newinstance,ptmxmode=666 devpts dev/pts
            mount -t tmpfs tmpfs dev/shm
            pivot_root . .
            umount --lazy .
            cd /
            "$@"' - "$@"
}

# install_inside ROOT PACKAGE...
install_inside() {
    inside "$1" apt-get -qq update && inside "$1" apt-get -qq install --yes --no-install-recommends "${@:2}"
}

# make_root ROOT SUITE PACKAGE... keeps a root that exists. A new one appears only when it is complete.
make_root() {
    local mirror new=$1.new
    [[ ! -d $1 ]] || return 0
    # shellcheck disable=SC2016 # apt expands it
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | head -n 1)
    [[ -n $mirror ]] || { echo "apt knows no Debian mirror; try apt-get update"; return 1; }
    rm -rf --one-file-system "$new"
    mkdir -p "$cache/archives"
    isolated debootstrap --variant=minbase --cache-dir="$cache/archives" "$2" "$new" "$mirror" || return
    # No package may start a service while this root shares the host's kernel.
    printf '#!/bin/sh\nexit 101\n' >"$new/usr/sbin/policy-rc.d"
    chmod +x "$new/usr/sbin/policy-rc.d"
    echo force-unsafe-io >"$new/etc/dpkg/dpkg.cfg.d/unsafe-io"
    install_inside "$new" "${@:3}" && inside "$new" apt-get clean && mv "$new" "$1"
}

# install_with_module ROOT DIRECTORY [PACKAGE...] makes ROOT of the clean one and the packages in DIRECTORY.
install_with_module() {
    local packages=("$2"/signaged{,-dkms}_*.deb "$2"/{signage-mqtt,cockpit-signaged}_*.deb)
    cp -a --reflink=auto "$cache/base" "$1" && cp "${packages[@]}" "$1/root" &&
        install_inside "$1" "${packages[@]/#"$2"//root}" "${@:3}" &&
        inside "$1" dkms status signaged | grep ': installed'
}

# purge_module ROOT
purge_module() {
    inside "$1" dpkg --purge signaged-dkms &&
        ! find "$1"/{usr/lib/modules,usr/src,var/lib/dkms} -name '*signage*' | grep .
}

# start_over COMMAND... runs the script again as process 1 of a namespace, so that all it starts ends with it.
# HOST_PACKAGES are installed first.
start_over() {
    if (($$ != 1)); then
        ((EUID == 0)) || die "this run needs root, for debootstrap"
        install_packages debootstrap git "${HOST_PACKAGES[@]}" || die "the host's packages install"
        mkdir -p "$cache" && exec 9>"$cache/lock" || exit
        flock --nonblock 9 || die "another run is using $cache"
        exec unshare --mount --pid --fork --kill-child --mount-proc "$@"
    fi
    trap 'exit 130' INT TERM HUP
    umask 022
    rm -rf --one-file-system "$work" "$logs"
    mkdir -p "$work" "$logs"
}

count_results() {
    local failed
    failed=$(grep -ac '^not ok ' "$logs/results")
    echo "# $SECONDS s; logs in $logs, packages in $work"
    echo "$(grep -ac '^ok ' "$logs/results") passed, $failed failed"
    ((failed == 0))
}
