#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The estimate for Arm cores runs, and follows the work done. Its figures are not judged.
# tag: slow
# needs: 1000base-t1
# timeout: 900
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

scripts/setup bench-arm || bail "cannot install the cross compiler, QEMU and llvm-mca"

run tools/testing/bench/arm.py --json tx tx-idle
check_eq "it succeeds" "$status" 0
check_eq "each case is given for each core" "$(jq -r '.[] | "\(.case):\(.cpu)"' <<<"$stdout" | xargs)" \
	"$(echo {tx,rx,tx-idle,rx-idle}:cortex-a{53,55,72})"
check "a full line costs more than an idle one" \
	jq -e '[.[:6], .[6:]] | transpose | all(.[0].cycles > .[1].cycles and .[1].cycles > 0)' \
	<<<"$stdout"
check_error "an unknown case is refused" 1 "no case tx-9" tools/testing/bench/arm.py tx-9

finish
