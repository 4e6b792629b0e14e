# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# t1b0 is baset1-mmio, on the model of its device, which it must poll.
# dtb: tools/testing/vm/variants/mmio-polled.dts
# shellcheck source=tools/testing/vm/variants/mmio.bash
. "$(dirname "${BASH_SOURCE[0]}")/mmio.bash"

afe_port=t1b0
