#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The modules build with each PHY type switched off, and then hold only the others.
# With "run", a copy of the tree also passes the KUnit suites and some guest tests that way.
# slow-arguments: run
# slow-timeout: 3600
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=scripts/common.sh
. scripts/common.sh

[[ $BASET1_TYPES == "${ALL_TYPES[*]}" ]] || skip_all "a type is switched off already"

# types_in MODULE: by the symbols of their descriptors.
types_in() {
	local type

	for type in "${ALL_TYPES[@]}"; do
		! nm "$1" | grep -E " [DR] baset1_${type//-/_}\$" >/dev/null || echo "$type"
	done | xargs
}

# check_build TYPE: start from a copy of the usual build, and compile only the objects whose
# sources or headers name the type's option. kbuild has noted those in its .cmd files. With this
# cmd-check it makes its lists of objects again, and ignores every other changed command line.
check_build() {
	local option

	option=$(type_option "$1")
	rm -rf "$scratch/modules"
	cp -a "$usual_build" "$scratch/modules"
	grep -rlE --include='.*.o.cmd' "include/config/${option#CONFIG_}\)" "$scratch/modules" |
		sed -E 's|/\.([^/]*)\.cmd$|/\1|' | xargs -r rm -f

	# shellcheck disable=SC2016 # make expands it
	run scripts/build kbuild "$scratch/modules" "$option=n" 'cmd-check=$(filter %.mod %.order,$@)'
	check_eq "without $1, the modules build with no warning" "$status$stdout$stderr" 0 || return
	check_eq "without $1, baset1-pcs has the other types" \
		"$(types_in "$scratch/modules/drivers/net/baset1/baset1-pcs.ko")" \
		"$(printf '%s\n' "${ALL_TYPES[@]}" | grep -vx "$1" | xargs)"
}

# check_tests TYPE
check_tests() {
	local filter

	for filter in kunit/ vm/frames vm/settings vm/registers 'vm/*base-?*/test-modes'; do
		check "without $1, $filter passes" clean_make -s -C "$scratch/tree" test \
			FILTER="$filter" "$(type_option "$1")=n"
	done
}

if [[ ${1:-} == run ]]; then
	copy_tree "$scratch/tree" || bail "cannot copy the tree"
	for type in "${ALL_TYPES[@]}"; do
		check_tests "$type"
	done
	finish
fi

usual_build=build/$(basename "$(scripts/kernel)")/src
for type in "${ALL_TYPES[@]}"; do
	check_build "$type"
done
finish
