#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The pytest suite of examples/gateway, run as the user's guide says. Where the host allows, the
# guest gets a tap device in a network namespace of this test's own.
# needs: 100base-t1 1000base-t1
# timeout: 400

if [[ ! ${BASET1_OWN_NETWORK:-} ]] && unshare --net ip tuntap add tap0 mode tap 2>/dev/null; then
	BASET1_OWN_NETWORK=1 exec unshare --net "$0" "$@"
fi
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

options=()
if [[ ${BASET1_OWN_NETWORK:-} ]]; then
	ip tuntap add tap0 mode tap
	ip address add 192.0.2.254/24 dev tap0
	ip link set tap0 up
	options=(--tap tap0)
fi

PYTHONDONTWRITEBYTECODE=1 run scripts/vm "${options[@]}" \
	pytest-3 -v -p no:cacheprovider examples/gateway </dev/null
check_eq "pytest succeeds" "$status" 0 || diag "$stdout$stderr"

while read -r name; do
	result=$(sed -n "s/.*::$name \([A-Z]*\).*/\1/p" <<<"$stdout" | head -n 1)
	if [[ $result == SKIPPED ]]; then
		skip "$name" "the host lacks what it needs"
	else
		check_eq "$name" "$result" PASSED
	fi
done < <(grep -oP '^def \Ktest_\w+' examples/gateway/test_gateway.py)

finish
