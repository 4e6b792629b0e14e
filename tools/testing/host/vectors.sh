#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The known answers that KUnit builds in are still those of the reference.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

have_extra vectors || skip_all "no vectors in EXTRA"

for copy in "$(dirname "$0")"/../../../kunit/{*/vectors/*,fixture/*.pcap}; do
	name=${copy##*/kunit/}
	case $name in
	*.pcap) original=${name##*/} ;;
	*.hex) original=reed-solomon/${name##*/} ;;
	*) original=${name/vectors\//} ;;
	esac
	check "$name is unchanged" cmp "$copy" "$BASET1_EXTRA/vectors/$original"
done
finish
