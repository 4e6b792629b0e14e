#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The line code gives the known answers on other CPUs, under qemu-user.
# tag: slow
# timeout: 1800
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=scripts/common.sh
. scripts/common.sh

scripts/setup cross || bail "no cross compilers"

# Take a program's TAP for our own, with NAME before each result.
# relay NAME COMMAND...
relay() {
	local line name notes=() status=0

	"${@:2}" >"$scratch/tap" 2>&1 || status=$?
	while read -r line; do
		name="$1: ${line#* - }"
		case $line in
		"ok "*" # SKIP "*) skip "${name% # SKIP *}" "${name#* # SKIP }" ;;
		"ok "*) pass "$name" ;;
		"not ok "*) fail "$name" "${notes[@]}" ;;
		*) notes+=("$line") && continue ;;
		esac
		notes=()
	done <"$scratch/tap"
	check_match "$1: it ran to its end" "$status ${notes[*]}" '^0 1\.\.[1-9]'
}

# check_cpu NAME TRIPLET IMPLEMENTATIONS EMULATOR...
check_cpu() {
	local dir=$scratch/$2 program

	check "$1: it builds with no warning" clean_make -s -C tools -f Makefile \
		-f testing/unit/cross/cross.mk O="$dir" CC="$2-gcc" WERROR=1 cross-tests || return
	for program in "$dir"/static/test-*; do
		relay "$1 ${program##*/}" "${@:4}" "$program"
	done
	relay "$1 known answers" "${@:4}" "$dir/static/known-answers"
	check_eq "$1: each implementation gave the known stream" \
		"$(sed -n 's/^ok .*sends_known_stream: \(.*\) master$/\1/p' "$scratch/tap" | xargs)" "$3"
}

# The NEON code has inline assembly, whose operands each compiler checks in its own way.
# check_neon_builds NAME COMPILER CFLAGS
check_neon_builds() {
	local dir=$scratch/neon-${1// /-} sources=(drivers/net/baset1/line/*/{neon,pmull}.c) objects

	objects=("${sources[@]/#/$dir/tools/}")
	check "arm64: the NEON code builds with $1" clean_make -s -C tools O="$dir" CC="$2" \
		CFLAGS="$3" WERROR=1 "${objects[@]/%.c/.o}"
}

check_neon_builds clang "clang --target=aarch64-linux-gnu" -O2
check_neon_builds "no optimisation" aarch64-linux-gnu-gcc -O0
check_cpu arm64 aarch64-linux-gnu "neon portable" qemu-aarch64 -cpu cortex-a53
check_cpu "32-bit Arm" arm-linux-gnueabihf portable qemu-arm -cpu cortex-a9
check_cpu "big-endian s390x" s390x-linux-gnu portable qemu-s390x
if [[ $(uname -m) == x86_64 ]]; then
	check_cpu "AVX2 without BMI" x86_64-linux-gnu "avx2 portable" \
		qemu-x86_64 -cpu max,-bmi1,-bmi2,-vpclmulqdq
	check_cpu "AVX2 without PCLMUL" x86_64-linux-gnu portable qemu-x86_64 -cpu max,-pclmulqdq
fi
finish
