#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# A copy of the tree without MultiGBASE-A's folders builds, and passes a part of its tests.
# tag: slow
# timeout: 3600
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../../lib/tap.sh"
# shellcheck source=scripts/common.sh
. scripts/common.sh

{ copy_tree "$scratch/tree" && cd "$scratch/tree"; } || bail "cannot copy the tree"
find . -type d -name multigbase-a -prune -exec rm -r {} +
check_eq "one line of Kconfig names the folder" "$(grep -c multigbase-a/ drivers/net/baset1/Kconfig)" 1
sed -i '/multigbase-a\//d' drivers/net/baset1/Kconfig

check "the programs build with no warning" scripts/build tools WERROR=1 t1tool bench host-tests ||
	bail "no programs"
check "the fuzzers build" tools/testing/fuzz/run --build
for filter in kunit/ test-faults vm/{link,errors,faults,netlink,statistics,status} \
	host/{bench,t1tool-{link,mixtures,usage}}; do
	check "$filter passes" clean_make -s test FILTER="$filter"
done
run build/t1tool link --phy multigbase-a
check_match "t1tool does not know the type" "$status $stderr" '^2 .*--phy is'
finish
