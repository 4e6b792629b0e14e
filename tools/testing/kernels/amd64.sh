#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The modules build for each series on amd64, which has no device tree for the model.
# timeout: 1800
# shellcheck source=tools/testing/kernels/build.bash
. "$(dirname "$0")/build.bash"

check_builds amd64 "mmio nl pcs phy sim"
check_fails "only the compat headers act on the probes" \
	grep -rE '\bHAVE_' --include='*.[ch]' --exclude='compat*' drivers include kunit
check_fails "nothing asks the kernel's version" grep -rE 'LINUX_VERSION|KERNEL_VERSION' \
	drivers include kunit
finish
