#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The model of the memory-mapped front end cannot carry MultiGBASE-A.
# dtb: tools/testing/vm/variants/mmio.dts
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../../lib/cable.sh"

modprobe baset1-sim multigbase_a=2500
modprobe baset1-mmio-model
check_match "a MultiGBASE-A cable takes no model, and keeps its ports" \
	"$(dmesg | grep -F 'cable 0 has') $(cd /sys/class/net && echo t*)" \
	"cable 0 has none of the model's symbol rates.* t1a0 t1b0$"

finish
