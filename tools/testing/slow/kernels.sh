#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The modules build against the headers of Debian's kernels, with no warning.
# timeout: 3600
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

# build SERIES ARCH DIR [MAKE-ARGUMENT...]: it succeeds, and has nothing to say.
# shellcheck disable=SC2317 # called by check
build() {
	local output

	output=$(scripts/build-debian kbuild "$@" 2>&1) && [[ -z $output ]] && return
	echo "$output"
	return 1
}

# modules DIR
modules() {
	find "$1" -name '*.ko' -printf '%f\n' | sed 's/^baset1-//; s/\.ko$//' | sort | xargs
}

PATH+=:/usr/sbin
scripts/setup board || bail "cannot install the cross compilers"

for arch in amd64 arm64 armhf; do
	# The model needs a device tree.
	want="mmio mmio-model nl pcs phy sim test-chip"
	[[ $arch != amd64 ]] || want=${want/mmio-model /}

	for series in 6.1 6.12; do
		dir=$scratch/$series-$arch
		scripts/debian headers "$series" "$arch" >/dev/null || bail "cannot fetch the headers"
		check "$series, $arch: no warning with W=1" build "$series" "$arch" "$dir" W=1
		check_eq "$series, $arch: every module is built" "$(modules "$dir")" "$want"
	done
done

# A probe that always failed would go unseen wherever its fallback compiles too.
probes=$(sed -n 's/^#ifdef /#define /p' drivers/net/baset1/compat-probes.c)
check_eq "6.12 passes every probe" \
	"$(<"$scratch/6.12-amd64/drivers/net/baset1/compat-config.h")" "$probes"
check_eq "only compat.h acts on the probes" \
	"$(grep -rlE '\bHAVE_' --include='*.[ch]' --exclude='compat-*' drivers include kunit)" \
	drivers/net/baset1/compat.h
check_fails "nothing asks the kernel's version" grep -rE 'LINUX_VERSION|KERNEL_VERSION' \
	drivers include kunit

for series in 6.1 6.12; do
	dir=$scratch/$series-phy
	check "$series: the PHY driver builds alone" build "$series" arm64 "$dir" \
		CONFIG_BASET1_{PCS,NL,TEST_CHIP}=n
	check_eq "$series: and needs only phylib" \
		"$(modules "$dir") $(modinfo -F depends "$dir/drivers/net/baset1/baset1-phy.ko")" \
		"phy libphy"
done

finish
