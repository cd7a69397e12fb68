# SPDX-License-Identifier: MIT
# shellcheck shell=bash
# shellcheck disable=SC2317 # it does not see calls through check and trap
# A QEMU guest with n_signage. Sourced by run and tests/bench/vm.
# In the guest, ttyS1 leads to a simulated MDC display with ID 1, and ttyS2 is wired to ttyS3.
# ttyS4 leads to QEMU's monitor, and ttyS5 to the chardev "adapter", for a USB adapter to be plugged into.

vm=$(dirname "$(realpath "${BASH_SOURCE[0]}")")
# shellcheck source=tests/vm/kernels.sh
. "$vm/kernels.sh"

# What the caller may add before run_guest.
guest_scripts=()
guest_programs=()
kernel_options=
simulator_options=()

readonly GUEST_SECONDS=900
readonly USB_DRIVERS=(usb-common usbcore xhci-hcd xhci-pci usbserial ftdi_sio)
readonly GADGET_DRIVERS=(configfs udc-core dummy_hcd libcomposite u_serial usb_f_serial g_serial)
readonly KERNEL_COMPLAINT='WARNING:|BUG[: ]|Oops|Call Trace|Kernel panic|blocked for more than'

die() {
    echo "not ok - $*"
    exit 1
}

# check NAME COMMAND...
check() {
    if "${@:2}"; then echo "ok - $1"; else echo "not ok - $1"; fi
}

stop_jobs() {
    local job
    for job in $(jobs -p); do
        kill "$job" 2>/dev/null || true
    done
    wait
}

# Prints the directory in the cache that holds a release's image and USB drivers.
kernel_files() {
    cached "$1-$(cksum <<<"${USB_DRIVERS[*]} ${GADGET_DRIVERS[*]}" | cut -d ' ' -f 1)" unpack_kernel "$1"
}

unpack_kernel() {
    local driver file
    apt-get -qq download "linux-image-$1" || return
    dpkg-deb --fsys-tarfile ./*.deb | tar -x --wildcards '*/vmlinuz-*' '*/drivers/usb/*' '*/configfs/*' || return
    mkdir files && cp "boot/vmlinuz-$1" files/vmlinuz || return
    for driver in "${USB_DRIVERS[@]}" "${GADGET_DRIVERS[@]}"; do
        file=$(find . -path "*/kernel/*/$driver.ko*")
        xz --decompress --stdout --force "$file" >"files/$driver.ko" || return
    done
}

# Copies a program and its libraries into the guest's tree.
add_program() {
    local library
    install -D "$1" "root/usr/bin/${1##*/}"
    for library in $(ldd "$1" | grep -o '/[^ ]*'); do
        install -D "$library" "root$library"
    done
}

# Only receive.o differs, so the build of the real module that follows is short.
build_old_module() {
    build_module "$1" "$PWD/module" CFLAGS_receive.o="-include $vm/old-module.h" &&
        cp module/n_signage.ko old-module.ko
}

make_initramfs() {
    local program
    mkdir -p root/{bin,dev,etc,proc,run,sys,tests,tmp}
    install "$(command -v busybox)" root/bin/busybox
    install "$vm/init" root/init
    cp module/n_signage.ko old-module.ko "$1"/*.ko root/
    printf '/%s.ko\n' "${USB_DRIVERS[@]}" >root/etc/usb-drivers
    cp "$vm/daemon.sh" root/
    cp "${guest_scripts[@]}" root/tests/
    echo 'root:x:0:0::/:/bin/sh' >root/etc/passwd
    echo 'root:x:0:' >root/etc/group
    echo 0123456789abcdef0123456789abcdef >root/etc/machine-id
    for program in "${guest_programs[@]}"; do
        add_program "$program"
    done
    (cd root && find . | cpio --quiet -o -H newc -R 0:0) >initramfs
    rm -rf root
}

start_simulator() {
    "$simulator" --protocol samsung-mdc --id 1 --pty display --log simulator.log "${simulator_options[@]}" \
        >simulator.out 2>&1 &
    until [[ -e display ]]; do
        kill -0 $! 2>/dev/null || die "the simulator starts: $(cat simulator.out)"
        sleep 0.1
    done
}

# ttyS2 takes telnet commands so that a test can send it a break.
# ACPI's interrupt routing takes the emulator so long that the kernel may give up on it and complain.
boot() {
    timeout "$GUEST_SECONDS" qemu-system-x86_64 -accel tcg,thread=multi -smp 2 -m 512 -nodefaults \
        -nic none -display none -no-reboot -kernel "$1" -initrd initramfs \
        -append "console=ttyS0 loglevel=5 panic=-1 oops=panic cryptomgr.notests 8250.nr_uarts=6 acpi=noirq $kernel_options" \
        -serial file:console.log \
        -chardev serial,id=display,path=display -serial chardev:display \
        -chardev socket,id=near,path=cable,server=on,wait=off,telnet=on \
        -chardev socket,id=far,path=cable \
        -device isa-serial,chardev=near,index=2,irq=6 -device isa-serial,chardev=far,index=3,irq=7 \
        -chardev socket,id=monitor,path=monitor,server=on,wait=off -mon chardev=monitor \
        -chardev socket,id=operator,path=monitor \
        -chardev socket,id=screen,path=usb-cable,server=on,wait=off \
        -chardev socket,id=adapter,path=usb-cable \
        -device pci-serial-2x,chardev1=operator,chardev2=screen -device qemu-xhci &
    wait $!
}

kernel_is_quiet() {
    ! grep -Ea "$KERNEL_COMPLAINT" console.log
}

# find_programs BUILD_DIR
find_programs() {
    local tool program
    for tool in busctl busybox cpio dbus-daemon make qemu-system-x86_64 xz; do
        command -v "$tool" >/dev/null || die "$tool is installed (see tests/vm/packages)"
    done
    simulator=$1/tools/sim/signage-sim
    guest_programs+=("$1/dbusd/signaged" "$1/tools/ctl/signagectl" "$simulator" "$(command -v busctl)"
        "$(command -v dbus-daemon)")
    for program in "${guest_programs[@]}"; do
        [[ -x $program ]] || die "$program is built"
    done
}

# run_guest RELEASE prints the results. It sets traps and leaves logs, so give it a subshell and a directory.
run_guest() {
    local kernel
    trap stop_jobs EXIT
    trap 'exit 1' TERM
    kernel=$(kernel_files "$1") || die "linux-image-$1 can be downloaded (try apt-get update)"
    build_old_module "$1" || die "the old module builds"
    build_module "$1" "$PWD/module" || die "the module builds"
    make_initramfs "$kernel"
    start_simulator
    check "QEMU runs to its end" boot "$kernel/vmlinuz"
    tr -d '\r' <console.log | grep -Ea '^(ok - |not ok - |# )' || true
    check "the guest runs all its scripts" grep -qa '^# guest finished' console.log
    check "the console shows no kernel warning" kernel_is_quiet
}
