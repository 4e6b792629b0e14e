#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The storm under lockdep and KASAN, on one CPU.
# vm: debug
# variants: mmio
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/storm.sh
. "$(dirname "$0")/../lib/storm.sh"

if [[ -n ${BASET1_STRESS:-} ]]; then
	storm 5 2 4
else
	storm 1 1 1
fi
finish
