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
paths=({tx,rx} {tx,rx}-64 {tx,rx}-idle {tx,rx}-training rx-{1,22} {tx,rx}-100 {tx,rx}-100-idle)
references=(libfec-{encode,decode,decode-22})
# A PHY type with cases of its own lists them in its folder.
for file in tools/testing/bench/*/cases.bash; do
	# shellcheck source=/dev/null
	[[ ! -f $file ]] || . "$file"
done
check_eq "libfec is timed" "$(cases_of libfec)" "${references[*]}"
check_eq "so is portable C" "$(cases_of portable)" "${paths[*]}"
if grep -qw avx2 /proc/cpuinfo; then
	check_eq "and AVX2" "$(cases_of avx2)" "${paths[*]}"
else
	skip "and AVX2" "this CPU has none"
fi
check_fails "an unknown format is refused" make -s bench FORMAT=xml

finish
