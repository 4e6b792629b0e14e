#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Kconfig, Kbuild and dkms.conf choose the same modules, and "make uninstall" undoes
# "make install".
# tag: slow
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=scripts/common.sh
. scripts/common.sh

readonly options=(HAS_DMA HAS_IOMEM INDIRECT_IOMEM OF OF_ADDRESS OF_IRQ COMMON_CLK)

# configure OPTION...: $scratch becomes a kernel tree that has those, and phylib.
configure() {
	mkdir -p include/config
	printf 'CONFIG_%s=y\n' PHYLIB "$@" | tee .config >include/config/auto.conf
	{
		printf 'config MODULES\n\tdef_bool y\n\tmodules\n'
		printf 'config %s\n\tdef_bool y\n' PHYLIB "$@"
		cat "$TOP/drivers/net/baset1/Kconfig"
	} >Kconfig
}

# Turn CONFIG_BASET1_MMIO_MODEL=m into baset1-mmio-model.
module_names() {
	sed -n 's/^CONFIG_\(BASET1_.*\)=m$/\1/p' | tr 'A-Z_' 'a-z-' | sort | xargs
}

kconfig_modules() {
	KCONFIG_CONFIG=all.config "$conf" --allmodconfig Kconfig >/dev/null &&
		module_names <all.config
}

kbuild_modules() {
	make -s -f .config -f "$TOP/Kbuild" --eval 'show: ; @env' show | module_names
}

# shellcheck disable=SC2034 # dkms.conf reads them
dkms_modules() (
	kernel_source_dir=$scratch dkms_tree=$scratch/dkms kernelver=6.12.0 arch=x86_64
	# shellcheck source=dkms.conf
	. "$TOP/dkms.conf"
	printf '%s\n' "${BUILT_MODULE_NAME[@]}" | sort | xargs
)

# contents DIR: each file, with its checksum.
contents() {
	find "$1" ! -type d -exec md5sum {} + | sort
}

# check_uninstall NAME INCLUDE-DIR MAKE-ARGUMENT...: among the files of other packages.
check_uninstall() {
	local root="$scratch/$1" before
	local make=(clean_make -C "$TOP" DESTDIR="$root" "${@:3}")

	check "$1: make install" "${make[@]}" install
	check_match "$1: it installs t1tool" "$(contents "$root")" /bin/t1tool
	check "$1: make uninstall" "${make[@]}" uninstall
	check_eq "$1: no file is left, nor a directory of ours" \
		"$(find "$root" ! -type d -o -name '*baset1*')" ""
	check "$1: a second uninstall succeeds" "${make[@]}" uninstall

	mkdir "$root$2/linux/baset1"
	find "$root" -type d -exec touch {}/other.h {}/other.rules \;
	before=$(contents "$root")
	check "$1: both succeed beside others' files" "${make[@]}" -j1 install uninstall
	check_eq "$1: and those files stay" "$(contents "$root")" "$before"
}

conf=$(scripts/kernel)/scripts/kconfig/conf || bail "no kernel to take Kconfig's program from"
cd "$scratch" || exit

kbuild_differs=() dkms_differs=() choices=()
for ((set = 0; set < 1 << ${#options[@]}; set++)); do
	chosen=()
	for i in "${!options[@]}"; do
		((!(set >> i & 1))) || chosen+=("${options[i]}")
	done
	configure "${chosen[@]}"
	want=$(kconfig_modules)
	choices+=("$want")
	[[ $(kbuild_modules) == "$want" ]] || kbuild_differs+=("(${chosen[*]})")
	[[ $(dkms_modules) == "$want" ]] || dkms_differs+=("(${chosen[*]})")
done
check_eq "Kconfig chooses the MMIO driver, its model, both or neither" \
	"$(printf '%s\n' "${choices[@]}" | sort -u | grep -c baset1-pcs)" 4
check_eq "Kbuild agrees in every configuration" "${kbuild_differs[*]}" ""
check_eq "so does dkms.conf" "${dkms_differs[*]}" ""

check "the Yocto recipes have the version in dkms.conf" \
	grep -xF "PV = \"$(sed -n 's/^PACKAGE_VERSION=//p' "$TOP/dkms.conf")+git\"" \
	"$TOP/scripts/packaging/yocto/recipes-baset1/baset1/baset1.inc"

"$TOP/scripts/build" tools t1tool || bail "cannot build t1tool"
check_uninstall defaults /usr/local/include
check_uninstall "other places" /opt/t1/include PREFIX=/opt/t1 UDEVDIR=/lib/udev
finish
