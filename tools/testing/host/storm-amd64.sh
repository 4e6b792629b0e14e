#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The storm on four CPUs, with virtual ports and AVX2.
# tag: stress
# needs: 1000base-t1
# shellcheck source=tools/testing/host/storm.bash
. "$(dirname "$0")/storm.bash"

storm_under_qemu amd64 "${1:-3}"
