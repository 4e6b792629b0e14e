#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The known answers that KUnit builds in are still those of the reference.
# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/../lib.sh"

have_extra vectors || skip_all "no vectors in EXTRA"

for copy in "$(dirname "$0")"/../../../kunit/vectors/{,100base-t1/}*.*; do
	name=${copy##*/vectors/}
	case $name in
	*.pcap | */*) original=$name ;;
	*.hex) original=reed-solomon/$name ;;
	*) original=1000base-t1/$name ;;
	esac
	check "$name is unchanged" cmp "$copy" "$BASET1_EXTRA/vectors/$original"
done
finish
