#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The modules build for each series on 32-bit Arm, and the PHY driver builds alone.
# tag: slow
# timeout: 3600
# shellcheck source=tools/testing/kernels/build.bash
. "$(dirname "$0")/../kernels/build.bash"

check_builds armhf "mmio mmio-model nl pcs phy sim"

for series in $all_series; do
	dir=$scratch/$series-phy
	check "$series: the PHY driver builds alone" build "$series" arm64 "$dir" \
		CONFIG_BASET1_{PCS,NL}=n
	check_eq "$series: and needs only phylib" \
		"$(modules "$dir") $(modinfo -F depends "$dir/drivers/net/baset1/baset1-phy.ko")" \
		"phy libphy"
done
finish
