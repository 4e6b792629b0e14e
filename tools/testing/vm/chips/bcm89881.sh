#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The BCM89881's model, driven as the HydraLink's driver drives the part. t1a0 stays closed, so
# that no driver polls the chip.
# needs: 100base-t1 1000base-t1
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/parts.sh
. "$(dirname "$0")/../../lib/parts.sh"

chip_has_link() {
	(($(mdio t1a0 1.1) & 4)) && [[ $(</sys/class/net/t1b0/operstate) == up ]]
}

{ load_link chips=bcm89881,soft && ip link set t1b0 up; } || bail "the model does not load"
check_eq "the identifier is Broadcom's" "$(mdio t1a0 1.2 1.3)" "0xae02 0x5032"
check_eq "a vendor's register stores a setting" "$(mdio t1a0 1.0xa010 1 1.0xa010)" 0x0001

while read -r speed control type; do
	ethtool -s t1b0 speed "$speed"
	check_eq "1.0 chooses $speed Mb/s, and 1.2100 follows" \
		"$(mdio t1a0 1.0 "$control" 1.0 1.2100)" "$control $type"
	check "the chip links at that speed" wait_for 30 chip_has_link
done <<-END
	100 0x2000 0xc000
	1000 0x0040 0xc001
END

finish
