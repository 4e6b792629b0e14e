# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A Debian system in a chroot, on top of lib.sh. It needs root.
# shellcheck source=scripts/common.sh
. scripts/common.sh
# shellcheck source=scripts/apt.sh
. scripts/apt.sh

# confined COMMAND...: its mounts and processes end with it, and it cannot load a module.
confined() {
	setpriv --bounding-set -sys_module --inh-caps -sys_module \
		unshare --mount --propagation private --pid --fork --kill-child --mount-proc "$@"
}

# inside COMMAND...: run it in $root. With no /sys there, DKMS finds no device to probe.
inside() {
	# shellcheck disable=SC2016 # the inner shell expands them
	confined env -u TMPDIR LC_ALL=C DEBIAN_FRONTEND=noninteractive HOME=/root \
		PATH=/usr/sbin:/usr/bin:/sbin:/bin \
		sh -ec 'mount -t proc proc "$0/proc"; exec chroot "$0" "$@"' "$root" "$@" </dev/null
}

apt_inside() {
	inside apt-get --yes --no-install-recommends -o Dpkg::Use-Pty=false "$@"
}

# headers_package SERIES: the newest that $root's apt knows.
headers_package() {
	inside apt-cache pkgnames "linux-headers-$1." |
		grep -E -- '^linux-headers-[0-9.]+(-[0-9]+|\+[a-z0-9+]+)-amd64$' | sort -V | tail -n 1
}

# bootstrap SUITE SERIES LATER-SERIES: fill $root. It has DKMS and the headers of SERIES.
# Those of LATER-SERIES, and what t1tool needs, are only downloaded.
bootstrap() {
	local from=$1

	confined debootstrap --variant=minbase "$1" "$root" \
		"$(main_mirror)" || return
	sources_list "$1" >"$root/etc/apt/sources.list"
	apt-config dump Acquire::http Acquire::https >"$root/etc/apt/apt.conf.d/50host"
	printf '#!/bin/sh\nexit 101\n' >"$root/usr/sbin/policy-rc.d"
	chmod +x "$root/usr/sbin/policy-rc.d"
	echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/unsafe-io"
	[[ $1 != "$BACKPORTS_SUITE" ]] || from=$1-backports

	apt_inside update &&
		INITRD=No apt_inside install dkms "$(headers_package "$2")" &&
		apt_inside clean &&
		apt_inside install --download-only ethtool libexpat1 libfftw3-single3 libpcap0.8 &&
		apt_inside install --download-only -t "$from" "$(headers_package "$3")"
}

# new_root SUITE SERIES LATER-SERIES: set $root to a copy of that system, until the test
# ends. The copy is in the cache too, since /tmp may forbid device nodes.
new_root() {
	local kept copy

	kept=$store/system-$1-$2-$3
	lock "$kept.lock"
	if [[ ! -d $kept ]]; then
		root=$kept.tmp
		rm -rf --one-file-system "$root"
		bootstrap "$@" &>"$kept.log" || bail "cannot install Debian $1; see $kept.log"
		mv "$root" "$kept"
	fi
	exec 9>&-
	copy=$(mktemp -d "$kept.XXXXXX") || bail "cannot write in $store"
	defer rm -rf --one-file-system "$copy"
	root=$copy/root
	cp -a --reflink=auto "$kept" "$root" || bail "cannot copy $kept"
}
