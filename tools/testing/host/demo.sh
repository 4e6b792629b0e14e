#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The first command that a user types.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

run make -s demo
check_eq "make demo succeeds" "$status" 0 || diag "$stderr"
check_match "it names the implementation" "$stdout" 'line code in use is: (vpclmul|avx2|portable)'
check_match "it shows the link" "$stdout" 'Speed: 1000Mb/s.*Link detected: yes'
check_match "it runs iperf3" "$stdout" 'bits/sec +receiver'
check_match "it loses no ping to noise" "$stdout" '500 packets transmitted, 500 received'
check_match "it shows corrections" "$stdout" 'corrected_blocks: [1-9]'

finish
