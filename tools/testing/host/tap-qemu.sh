#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# scripts/qemu --tap.
# tag: slow
# timeout: 900

# The test's namespace has no way to a mirror.
if [[ ! ${BASET1_OWN_NETWORK:-} ]]; then
	{ scripts/build-debian guest "${KERNEL:-6.1}" amd64 && scripts/debian root amd64; } >&2 || exit
fi
# shellcheck source=tools/testing/host/tap.bash
. "$(dirname "$0")/tap.bash"

check_tap qemu
finish
