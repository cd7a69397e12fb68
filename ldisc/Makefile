# SPDX-License-Identifier: GPL-2.0 OR MIT
# make [KERNEL_RELEASE=... | KDIR=...] [BUILD_DIR=...] [modules | modules_install | clean]

KERNEL_RELEASE ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KERNEL_RELEASE)/build
BUILD_DIR ?= $(CURDIR)

.PHONY: modules modules_install clean sources

modules modules_install clean: sources
	@test -d '$(KDIR)' || { echo 'No kernel headers in $(KDIR): install them, or set KERNEL_RELEASE or KDIR' >&2; exit 1; }
	$(MAKE) -C '$(KDIR)' M='$(abspath $(BUILD_DIR))' $@

# Before Linux 6.13, Kbuild writes beside the sources, so another directory gets links to them.
sources:
ifneq ($(realpath $(BUILD_DIR)),$(CURDIR))
	@mkdir -p '$(BUILD_DIR)'
	@ln -sf $(abspath Kbuild $(filter-out %.mod.c,$(wildcard *.c *.h))) '$(BUILD_DIR)'
	@ln -sfn '$(abspath $(firstword $(wildcard include ../include)))' '$(BUILD_DIR)/include'
endif
