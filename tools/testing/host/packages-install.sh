#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# apt installs, removes and purges the Debian packages in a chroot of Debian 13 and of
# Debian 12, whose DKMS differ. Each has two real kernels, and some that cannot work.
# tag: slow
# timeout: 5400
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/testing/host/packages-root.bash
. tools/testing/host/packages-root.bash

readonly modules="baset1-mmio baset1-nl baset1-pcs baset1-phy baset1-sim"
readonly cap_sys_module=16
readonly unsupported="They need Linux 6.1 or later, with CONFIG_PHYLIB"

# built_for RELEASE: our modules that are installed for that kernel, and match it.
built_for() {
	local file

	find "$root/usr/lib/modules/$1" -name 'baset1-*.ko*' | while read -r file; do
		[[ $(modinfo -F vermagic "$file") != "$1 "* ]] || basename "${file%.ko*}"
	done | sort | xargs
}

# Whatever has one of our names, other than the .deb files.
leftovers() {
	(cd "$root" && find . -path ./debs -prune -o \( -name '*baset1*' -o -name '*t1tool*' \) \
		-prune -printf '/%P\n') | sort | xargs
}

# check_apt NAME ARGUMENT...: apt succeeds. What it printed is left in $said.
check_apt() {
	run apt_inside "${@:2}"
	said=$stdout$'\n'$stderr
	check_eq "$suite: $1" "$status" 0 && return
	diag "$(tail -n 40 <<<"$said")"
	return 1
}

# check_told RELEASE REASON IN-LOG: apt's output warns of that kernel, and names a log.
check_told() {
	local warning

	warning=$(grep -FA 2 "the modules were not built for Linux $1." <<<"$said")
	check_match "$suite: the user is told why $1 has no modules" "$warning" "$2"
	check "$suite: and where its log is" grep -q "$3" "$root${warning##*The log is }"
}

# check_all_told SUFFIX
check_all_told() {
	check_told "5.10.0-old-$1" "$unsupported" BUILD_EXCLUSIVE
	check_told "6.12.0-no-phylib-$1" "$unsupported" BUILD_EXCLUSIVE
	check_told "99.0.0-future-$1" "The build failed" "error: #error spoilt"
}

# kernel_package headers|image RELEASE [TREE]: it runs the hooks that a real one runs.
kernel_package() {
	local name=linux-$1-$2 dir=$scratch/$suite/$1-$2 hooks=postinst.d

	install -d "$dir/DEBIAN" "$dir/usr/lib/modules/$2"
	if [[ $1 == headers ]]; then
		hooks=header_postinst.d
		ln -s "$3" "$dir/usr/lib/modules/$2/build"
	else
		# dpkg drops a package that has no file of its own.
		touch "$dir/usr/lib/modules/$2/vmlinuz"
	fi
	printf '%s\n' "Package: $name" "Version: 1" "Architecture: all" "Maintainer: nobody" \
		"Description: a simulated kernel" >"$dir/DEBIAN/control"
	printf '%s\n' '#!/bin/sh' \
		"INITRD=No run-parts --exit-on-error --arg=$2 /etc/kernel/$hooks" \
		>"$dir/DEBIAN/postinst"
	chmod 755 "$dir/DEBIAN/postinst"
	dpkg-deb --build "$dir" "$root/debs/$name.deb" >/dev/null || bail "cannot build $name"
}

# Three kernels to install before our package, and three after, all from $first's headers.
make_bad_kernels() {
	local good=/usr/src/linux-headers-$first kernel when

	cp -a "$root$good" "$root/usr/src/no-phylib"
	sed -i '/^CONFIG_PHYLIB=/d' "$root"/usr/src/no-phylib/{.config,include/config/auto.conf}
	cp -a "$root$good" "$root/usr/src/future"
	echo '#error spoilt' >>"$root/usr/src/future/include/generated/autoconf.h"

	for when in before after; do
		kernel_package headers "5.10.0-old-$when" "$good"
		kernel_package headers "6.12.0-no-phylib-$when" /usr/src/no-phylib
		kernel_package headers "99.0.0-future-$when" /usr/src/future
	done
	for kernel in 5.10.0-old 6.12.0-no-phylib 99.0.0-future; do
		kernel_package image "$kernel-after"
	done
}

# debs PATTERN: set $debs to those files, as the chroot names them.
debs() {
	mapfile -t debs < <(find "$root/debs" -name "$1.deb" -printf '/debs/%f\n')
	((${#debs[@]})) || bail "no package is named $1"
}

test_install() {
	debs 'linux-headers-*-before'
	check_apt "three unusable kernels are there first" install "${debs[@]}"
	debs '*_*'
	check_apt "apt installs our packages" install "${debs[@]}" || bail "no later check can pass"
	check_eq "$suite: $first has the modules" "$(built_for "$first")" "$modules"
	check_all_told before
}

test_t1tool() {
	local ethtool

	check_eq "$suite: t1tool has its package's version" "$(inside t1tool --version)" \
		"t1tool $(inside dpkg-query --show --showformat "\${Version}" t1tool)"
	ethtool=$(sed -n 's/.*RUN+="\([^ ]*\).*/\1/p' "$root"/usr/lib/udev/rules.d/85-baset1-role.rules)
	check "$suite: the udev rule's ethtool came with it" inside "$ethtool" --version
}

test_later_kernels() {
	local header=$root/usr/src/linux-headers-${second%-amd64}-common/include/linux/phy.h

	debs 'linux-headers-*-after'
	check_apt "apt installs the headers of unusable kernels" install "${debs[@]}"
	check_all_told after
	debs 'linux-image-*-after'
	check_apt "and their images" install "${debs[@]}"
	check_all_told after

	check_apt "the common headers of $second install" -t "$second_suite" \
		install "linux-headers-${second%-amd64}-common"
	sed -i '1i #error spoilt' "$header"
	INITRD=No check_apt "Debian's own headers install, though phy.h is spoilt" \
		-t "$second_suite" install "linux-headers-$second"
	check_told "$second" "The build failed" "phy.h.*error: #error spoilt"
	sed -i 1d "$header"
	check_apt "they install again once that is fixed" reinstall "linux-headers-$second"
	check_eq "$suite: $second has the modules" "$(built_for "$second")" "$modules"
	check_fails "$suite: and no log of a failure" ls "$root/var/log/baset1-dkms/$second.log"
	check_eq "$suite: $first keeps its own" "$(built_for "$first")" "$modules"
}

test_removal() {
	local hooks=(/etc/kernel/{header_,}postinst.d/baset1-dkms)
	local records=(/var/lib/dpkg/info/baset1-dkms.{list,postrm})

	check_apt "the headers of $second go before our packages" purge "linux-headers-$second"
	check_apt "apt removes our packages" remove "${packages[@]}"
	check_eq "$suite: only what a purge removes is left" "$(leftovers)" \
		"${hooks[*]} ${records[*]} /var/log/baset1-dkms"
	check_apt "a kernel installs while those hooks are left" reinstall "${debs[@]}"
	check_fails "$suite: and they say nothing" grep baset1 <<<"$said"
	check_apt "apt purges our packages" purge baset1-dkms
	check_eq "$suite: nothing is left" "$(leftovers)" ""
	check_fails "$suite: no index of modules names ours" \
		grep -rl --include=modules.dep baset1- "$root/usr/lib/modules"
}

# test_system SUITE SERIES LATER-SERIES LATER-SUITE PACKAGE...
test_system() {
	local suite=$1 second_suite=$4 packages=("${@:5}") first second package capabilities

	new_root "$1" "$2" "$3"
	capabilities=$(inside sed -n 's/^CapEff:\t/0x/p' /proc/self/status)
	check_eq "$suite: nothing in the chroot can load a module" \
		"$((${capabilities:--1} >> cap_sys_module & 1))" 0 || bail "the chroot is not safe"
	first=$(headers_package "$2") second=$(headers_package "$3")
	first=${first#linux-headers-} second=${second#linux-headers-}
	mkdir "$root/debs"
	for package in "${packages[@]}"; do
		cp "$scratch/debs/$package"_*.deb "$root/debs"
	done

	make_bad_kernels
	test_install
	check "$suite: the list of changes is installed" \
		cmp CHANGELOG.md "$root/usr/share/doc/baset1-dkms/CHANGELOG.md"
	[[ ${packages[*]} != *t1tool* ]] || test_t1tool
	test_later_kernels
	test_removal
}

((EUID == 0)) || skip_all "needs root, for a chroot"
is_debian || skip_all "needs a Debian host"
[[ $(uname -m) == x86_64 ]] || skip_all "needs an amd64 host"
confined true 2>/dev/null || skip_all "cannot make a mount namespace"
scripts/setup packages foreign || bail "cannot install what the test needs"
newest=$(scripts/debian newest) || bail "cannot find the newest kernel"
check "the packages build" scripts/packaging/deb "$scratch/debs" || bail "no packages"

test_system trixie 6.12 "$newest" trixie-backports baset1-dkms t1tool
# A t1tool that was built on Debian 13 needs that release's libraries.
test_system bookworm 6.1 6.12 bookworm baset1-dkms
finish
