#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The storm on four CPUs, with baset1-mmio and NEON.
# tag: stress
# needs: 1000base-t1
# shellcheck source=tools/testing/host/storm.bash
. "$(dirname "$0")/storm.bash"

storm_under_qemu arm64 "${1:-3}" --dts tools/testing/board/virt.dts
