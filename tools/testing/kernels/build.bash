# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests that build the modules against the headers of Debian's kernels.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib/tap.sh"
# shellcheck source=scripts/common.sh
. scripts/common.sh

scripts/setup board || bail "cannot install the cross compilers"
all_series=$(supported_series) || bail "cannot find the newest kernel"

# build SERIES ARCH DIR [MAKE-ARGUMENT...]: it succeeds, and has nothing to say.
# shellcheck disable=SC2317 # called by check
build() {
	local output

	scripts/debian headers "$1" "$2" >/dev/null || return
	output=$(scripts/build-debian kbuild "$@" 2>&1) && [[ -z $output ]] && return
	echo "$output"
	return 1
}

# modules DIR
modules() {
	find "$1" -name '*.ko' -printf '%f\n' | sed 's/^baset1-//; s/\.ko$//' | sort | xargs
}

# What the line code may call, since none of it opens an FPU section: its own functions,
# the string functions, and what the compiler or the kernel's hardening inserts.
readonly harmless='^(baset1_|mem(chr_inv|cmp|cpy|move|set)$|strcmp$|strn?len$|__sw_hweight|'\
'__(warn_printk|SCT__WARN|stack_chk|ref_stack_chk|fortify|write_overflow|ubsan|x86_|fentry|aeabi|do_div|gnu_mcount)|'\
'fortify_panic$|alt_cb_patch_nops$|_mcount$|_find_first_bit|__c[lt]z)'

# kernel_calls DIR: what else the line code calls. impl.c has the portable code, which
# opens no section. x86.c and arm64.c are the files that open one, and a PHY type's
# routines.c may ask for a CPU feature.
kernel_calls() {
	local file name

	find "$1/drivers/net/baset1/line" -name '*.o' ! -name impl.o | sort | while read -r file; do
		readelf -sW "$file" | awk '$7 == "UND" && $8 { print $8 }' | grep -vE "$harmless" |
			while read -r name; do
				[[ $file =~ /simd/(x86|arm64)\.o$ && $name =~ ^kernel_(fpu|neon)_|cpu|cap ]] ||
					[[ $file == */routines.o && $name =~ cpu|cap ]] ||
					echo "${file##*/}: $name"
			done
	done
}

# check_builds ARCH MODULES: for each series, in $scratch/SERIES.
check_builds() {
	local series dir

	for series in $all_series; do
		dir=$scratch/$series
		check "$series, $1: no warning with W=1" build "$series" "$1" "$dir" W=1
		check_eq "$series, $1: every module is built" "$(modules "$dir")" "$2"
		check_eq "$series, $1: the line code calls nothing that might open an FPU section" \
			"$(kernel_calls "$dir")" ""
	done
	# A probe that always failed would go unseen wherever its fallback compiles too.
	check_eq "$series, $1: the newest kernel passes every probe" \
		"$(<"$dir/drivers/net/baset1/compat-config.h")" \
		"$(sed -n 's/^#ifdef /#define /p' drivers/net/baset1/compat-probes.c)"
}
