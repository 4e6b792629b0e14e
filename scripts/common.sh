# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # the scripts that source this use its variables
# What every script here shares: the tree, the cache and progress messages.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
CACHE=${BASET1_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/baset1}
[[ $CACHE == /* ]] || CACHE=$PWD/$CACHE
[[ :$PATH: == *:/usr/sbin:* ]] || PATH=$PATH:/usr/sbin:/sbin
export TOP CACHE

# The kernel series of a UML guest, and of a QEMU guest, unless KERNEL names another.
UML_SERIES=6.12
QEMU_SERIES=6.1
# The Debian releases that kernels come from, and the one whose backports have the newest.
KERNEL_SUITES=(bookworm trixie)
BACKPORTS_SUITE=trixie

# type_option TYPE: its Kconfig option.
type_option() {
	local name=${1//-/_}

	echo "CONFIG_BASET1_${name^^}"
}

# The PHY types of this tree, by their folders' names, and those of them that are built.
# CONFIG_BASET1_100BASE_T1=n in the environment, or on make's command line, leaves one out.
ALL_TYPES=()
export BASET1_TYPES=
for folder in "$TOP"/drivers/net/baset1/line/*base*/; do
	folder=${folder%/} folder=${folder##*/}
	switch=$(type_option "$folder")
	ALL_TYPES+=("$folder")
	[[ ${!switch:-} == n ]] || BASET1_TYPES+=${BASET1_TYPES:+ }$folder
done
unset folder switch

progress() {
	printf 'baset1: %s\n' "$*" >&2
}

die() {
	progress "$*"
	exit 1
}

# Print the comment that opens the calling script.
usage() {
	sed -n '3,${/^#/!q;s/^# \?//p}' "$0"
}

digest() {
	sha256sum | cut -c1-12
}

# os_release FIELD: of this host, or of the one that a test describes in BASET1_OS_RELEASE.
os_release() (
	# shellcheck source=/dev/null
	. "${BASET1_OS_RELEASE:-/etc/os-release}" && echo "${!1:-}"
)

# Debian's derivatives have apt, but not Debian's mirrors or kernels.
is_debian() {
	[[ $(os_release ID) == debian ]]
}

is_series() {
	[[ $1 =~ ^[0-9]+\.[0-9]+$ ]]
}

# A kernel that Debian has built: a series, or its PREEMPT_RT flavour, such as 6.12-rt.
is_stock() {
	is_series "${1%-rt}"
}

# The series that the modules are tested on.
supported_series() {
	local newest

	newest=$("$TOP/scripts/debian" newest) && echo 6.1 6.12 "$newest"
}

# Check KERNEL, if it is set, and export it as a stock kernel or as an absolute path.
resolve_kernel() {
	[[ -n ${KERNEL:-} ]] || return 0
	if [[ $KERNEL == newest ]]; then
		KERNEL=$("$TOP/scripts/debian" newest) || exit
	elif ! is_stock "$KERNEL"; then
		[[ -f $KERNEL/Kconfig && -d $KERNEL/arch ]] ||
			die "the kernel '$KERNEL' is not a series such as $UML_SERIES, 'newest' or a source tree"
		KERNEL=$(realpath -- "$KERNEL")
	fi
	export KERNEL
}

# make cannot quote a file name.
make_can_name() {
	[[ $1 != *[!A-Za-z0-9_./+@-]* ]]
}

# Print the elapsed time every 30 s, until standard input closes.
ticker() {
	local start=$SECONDS

	while read -rt 30 || (($? > 128)); do
		progress "  still working ($((SECONDS - start)) s)"
	done
}

# logged LOG COMMAND...: keep the command's output in LOG, and show it only on failure.
logged() {
	local log=$1 status=0 tick
	shift

	exec {tick}> >(ticker >/dev/null 9>&-)
	"$@" >"$log" 2>&1 </dev/null {tick}>&- || status=$?
	exec {tick}>&-
	if ((status)); then
		tail -n 40 "$log" >&2
		die "that step failed; its whole output is in $log"
	fi
}

# Hold a lock until the next call or the end of this process, so that parallel
# runs share one build.
lock() {
	mkdir -p "$(dirname "$1")"
	exec 9>"$1"
	flock -w 5 9 && return
	progress "waiting for another build ($1)"
	flock 9
}

# A make of another tree must not inherit our own make's variables or jobs.
clean_make() {
	env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u CROSS_COMPILE -u KBUILD_OUTPUT \
		make -j"$(nproc)" "$@"
}

# modules_state KERNEL-DIR: a digest of what a build of the modules depends on. Even an
# idle kbuild takes longer than a guest does to boot, so the scripts compare this instead.
modules_state() {
	{ echo "$1/Module.symvers"; module_sources | sed "s|^|$TOP/|"; } |
		xargs -d '\n' stat -c '%n %s %y' | cat - <(echo "$BASET1_TYPES") | digest
}

# copy_modules KBUILD-DIR TARGET: those that were built there, with their folders.
# modules.order names them by absolute or by relative paths, as .o or as .ko files.
copy_modules() (
	cd "$1" && sed "s|^$1/||; s/\.o\$/.ko/" modules.order | xargs -r cp --parents -t "$2"
)

# copy_tree DIR: the files that git has or would add. A file that has not changed keeps its
# time, so nothing that was built from it is built again.
copy_tree() (
	mkdir -p "$1" && cd "$TOP" || exit
	git ls-files --cached --others --exclude-standard | while read -r file; do
		[[ ! -f $file ]] || cmp -s "$file" "$1/$file" || cp --parents "$file" "$1"
	done
)

# The files that kbuild reads, without those that a plain "make" left beside them.
module_sources() (
	cd "$TOP" || exit
	find Kbuild drivers include kunit -type f ! -name '*.cmd' ! -name '*.[do]' \
		! -name '*.ko' ! -name '*.mod' ! -name '*.mod.c' ! -name modules.order | sort |
		while read -r file; do
			[[ -e ${file%/*}/.${file##*/}.cmd ]] || echo "$file"
		done
)
