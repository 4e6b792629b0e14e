#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The first command that a user types.
# needs: 1000base-t1
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

run make -s demo
check_eq "make demo succeeds" "$status" 0 || diag "$stderr"
check_match "it names the implementation" "$stdout" 'line code in use is: (avx512|vpclmul|avx2|portable)'
check_match "it shows the link" "$stdout" 'Speed: 1000Mb/s.*Link detected: yes'
check_match "it runs iperf3" "$stdout" 'bits/sec +receiver'
check_match "it loses no ping to noise" "$stdout" '500 packets transmitted, 500 received'
check_match "it shows corrections" "$stdout" 'corrected_blocks: [1-9]'
if [[ $stdout == *"This step needs linuxptp"* ]]; then
	skip "it shows gPTP locking" "linuxptp's profiles are not installed"
else
	check_match "it shows gPTP locking" "$stdout" 'offset +-?[0-9]{1,2} s3 freq +\+(99|100)[0-9]{3}'
fi
if [[ $stdout == *"This kernel has no driver"* ]]; then
	skip "it shows a vendor's driver" "this kernel has no dp83tg720"
else
	check_match "it shows a vendor's driver" "$stdout" 'TI DP83TG720'
fi

finish
