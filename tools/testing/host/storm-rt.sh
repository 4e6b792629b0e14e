#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The storm on four CPUs under PREEMPT_RT, with virtual ports and AVX2. It runs on amd64, where
# every series keeps preemption off in an FPU section.
# tag: stress
# needs: 1000base-t1
# shellcheck source=tools/testing/host/storm.bash
. "$(dirname "$0")/storm.bash"

# Only a series has a stock PREEMPT_RT kernel.
[[ ${KERNEL:-} =~ ^[0-9]+\.[0-9]+$ ]] || KERNEL=6.12
export KERNEL+=-rt
storm_under_qemu amd64 "${1:-3}"
