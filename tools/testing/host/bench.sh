#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The benchmark runs and names its cases. Its times are not judged.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

"${CC:-cc}" -E -include fec.h - </dev/null &>/dev/null || skip_all "this host has no libfec"

run make -s bench FORMAT=json
check_eq "make bench succeeds" "$status" 0

cases_of() {
	jq -r --arg impl "$1" 'map(select(.impl == $impl and .ns_per_frame > 0).case) | join(" ")' \
		<<<"$stdout"
}
paths="tx rx tx-64 rx-64 tx-idle rx-idle tx-training rx-training rx-1 rx-22"
paths+=" tx-100 rx-100 tx-100-idle rx-100-idle"
for line in 2.5 5 10 slow 10-precoded 10-64 10-idle; do
	paths+=" tx-mga-$line rx-mga-$line"
done
paths+=" rx-mga-10-1 rx-mga-10-3"
references=(libfec-{encode,decode,decode-22} libfec-{encode-128,decode-128{,-1,-3}}
	libfec-{encode,decode}-130)
check_eq "libfec is timed" "$(cases_of libfec)" "${references[*]}"
check_eq "so is portable C" "$(cases_of portable)" "$paths"
if grep -qw avx2 /proc/cpuinfo; then
	check_eq "and AVX2" "$(cases_of avx2)" "$paths"
else
	skip "and AVX2" "this CPU has none"
fi
check_fails "an unknown format is refused" make -s bench FORMAT=xml

finish
