#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# From the Debian packages, and from a clone, to a link on a stock kernel. All is
# unpacked in a scratch directory, and installed only inside a guest.
# tag: slow
# timeout: 3000
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=scripts/common.sh
. scripts/common.sh

[[ $(uname -m) == x86_64 ]] || skip_all "needs an amd64 host"
scripts/setup packages || bail "cannot install what the test needs"
cd "$scratch" || exit
apt-get download dkms udev &>apt.log || bail "cannot fetch dkms and udev: $(tail -n 1 apt.log)"
dpkg-deb -x dkms_*.deb dkms

# new_root DIR SERIES: with that kernel's own modules. Sets $headers and $release.
new_root() {
	local stock

	headers=$("$TOP/scripts/debian" headers "$2" amd64) || bail "no headers"
	stock=$(echo "$("$TOP/scripts/debian" image "$2" amd64)"/lib/modules/*)
	release=${stock##*/}
	mkdir -p "$1/lib/modules/$release"
	ln -s "$stock/kernel" "$1/lib/modules/$release"
	cp "$stock"/modules.{order,builtin,builtin.modinfo} "$1/lib/modules/$release"
}

# scratch_dkms ARGUMENT...: kept from the host's own settings, keys and modules.
# shellcheck disable=SC2317,SC2016 # called by check; the inner shell expands them
scratch_dkms() {
	mkdir -p dkms-tree
	unshare --map-root-user --mount sh -ec '
		for dir in /etc/dkms /var/lib/dkms /var/lib/shim-signed /lib/modules; do
			[ ! -d $dir ] || mount -t tmpfs none $dir
		done
		exec "$@"' sh dkms/usr/sbin/dkms "$@" -k "$release" --kernelsourcedir "$headers" \
		--dkmstree "$PWD/dkms-tree" --sourcetree "$PWD/from-deb/usr/src" \
		--installtree "$PWD/from-deb/lib/modules" --no-depmod
}

modules_in() {
	find "$1" -name 'baset1-*.ko*' -printf '%f\n' | sed 's/\.ko.*//' | sort | xargs
}

said() {
	sed -n "s/^$1: //p" <<<"$stdout"
}

# check_guest NAME ROOT SERIES MODULE-FOLDER T1TOOL
check_guest() {
	depmod -b "$2" "$release"
	run "$TOP/scripts/qemu" --kernel "$3" bash "$TOP/tools/testing/host/packages-guest.bash" "$2"
	# shellcheck disable=SC2154 # run sets them
	check_eq "$1: the guest runs to its end" "$status" 0 || diag "$stderr"
	check_match "$1: the modules are the installed ones" "$(said module)" "^/lib/modules/[^/]+/$4/"
	check_eq "$1: so is t1tool" "$(said t1tool)" "$5"
	check_eq "$1: udev sets the roles, also of a port that it renames" "$(said roles)" \
		"forced slave, forced master"
	check_eq "$1: and leaves other ports alone" "$(said others)" "forced master, forced slave"
	check_eq "$1: the link comes up" "$(said link)" yes
	check_eq "$1: t1tool decodes the tap" "$(said tap)" '["slave",100,0]'
}

check "make deb" make -C "$TOP" deb || bail "no packages"
version=$(sed -n 's/^PACKAGE_VERSION=//p' "$TOP/dkms.conf")
new_root from-deb 6.1
check "the packages have the version in dkms.conf" \
	cp "$TOP"/build/deb/{baset1-dkms_"$version"_all,t1tool_"$version"_amd64}.deb from-deb
check "lintian has no error or warning" lintian --fail-on error,warning from-deb/*.deb
dpkg-deb -x from-deb/baset1-dkms_*.deb from-deb
check "DKMS builds and installs the modules" scratch_dkms install "baset1/$version"
dkms_modules=$(modules_in from-deb/lib/modules)
check_guest deb from-deb 6.1 updates/dkms /usr/bin/t1tool

git clone -q "file://$TOP" clone || bail "cannot clone"
new_root from-git 6.12
check "a clone builds the modules" clean_make -C clone KDIR="$headers"
check "and installs them" clean_make -C clone KDIR="$headers" modules_install \
	INSTALL_MOD_PATH="$PWD/from-git" CONFIG_MODULE_SIG_ALL=
check_eq "dkms.conf names the same modules" "$dkms_modules" "$(modules_in from-git/lib/modules)"
check "make install" clean_make -C clone install DESTDIR="$PWD/from-git"
check "the installed netlink header compiles" \
	gcc -fsyntax-only -Wall -Werror -I from-git/usr/local/include -include linux/baset1.h \
	-x c /dev/null
check "the man page and the completion are there" \
	ls from-git/usr/local/share/{man/man1/t1tool.1,bash-completion/completions/t1tool}
check_guest clone from-git 6.12 updates /usr/local/bin/t1tool
finish
