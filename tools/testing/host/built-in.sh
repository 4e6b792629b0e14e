#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Built into a kernel that has no modules, debugfs, device tree, tracing or power
# management, the drivers still make a link.
# tag: slow
# timeout: 2400
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=scripts/common.sh
. scripts/common.sh

original=$(scripts/kernel source) || bail "no kernel source"
# Hard links save the copying; install-in-tree replaces the files that it changes.
tree=$(mktemp -d "$CACHE/built-in.XXXXXX") && defer rm -rf "$tree"
cp -al "$original/." "$tree" || bail "cannot copy the kernel's source"

check "the sources go into a kernel tree" scripts/install-in-tree "$tree"
check_eq "with one Kconfig line and one Makefile line" \
	"$(diff -r -x baset1 "$original/drivers/net" "$tree/drivers/net" | grep '^[<>]')" \
	'> source "drivers/net/baset1/Kconfig"'$'\n''> obj-y += baset1/'

printf 'CONFIG_%s=y\n' 64BIT HIGH_RES_TIMERS MCONSOLE MAGIC_SYSRQ BINFMT_{ELF,SCRIPT} \
	STDERR_CONSOLE NULL_CHAN HOSTFS PROC_FS SYSFS NET UNIX PACKET INET ETHTOOL_NETLINK \
	NETDEVICES PHYLIB BASET1_{1000BASE_T1,PHY,NL,PCS,SIM} >"$scratch/wanted"
kbuild=(clean_make -s -C "$tree" ARCH=um)
"${kbuild[@]}" KCONFIG_ALLCONFIG="$scratch/wanted" allnoconfig >/dev/null
check_eq "Kconfig takes them as built in" "$(grep -vxFf "$tree/.config" "$scratch/wanted")" ""
check_fails "the optional subsystems are out" \
	grep -E '^CONFIG_(MODULES|DEBUG_FS|OF|TRACING|PM)=' "$tree/.config"
run "${kbuild[@]}"
check_eq "the kernel builds, with no word about our files" "$status $(grep baset1 <<<"$stderr")" "0 " ||
	bail "$(tail -n 5 <<<"$stderr" | xargs -0)"

cat >"$scratch/init" <<END
export PATH=${PATH@Q}
mount -t proc none /proc && mount -t sysfs none /sys
ip link set t1a0 up && ip link set t1b0 up
for _ in {1..300}; do
	grep -qvx up /sys/class/net/t1?0/operstate && sleep 0.1
done
echo "driver: \$(readlink /sys/class/net/t1a0/phydev/driver)"
echo "frames: \$(frames t1a0 t1b0 60 1514 100) \$(frames t1b0 t1a0 60 1514 100)"
ethtool t1a0
t1tool status t1a0 >/dev/null && echo "t1tool: up"
echo o >/proc/sysrq-trigger
sleep 60
END
TMPDIR=$scratch timeout 300 "$tree/linux" mem=256M uml_dir="$scratch" rootfstype=hostfs ro \
	con=null con0=null,fd:1 init=/bin/bash -- "$scratch/init" </dev/null 2>&1 |
	tr -d '\r' >"$scratch/log"
check "baset1-phy binds" grep -q '^driver: .*/baset1-phy$' "$scratch/log"
check "the link comes up" grep -q 'Link detected: yes' "$scratch/log"
check "frames cross" grep -qx 'frames: 100 100' "$scratch/log"
check "t1tool reaches it" grep -qx 't1tool: up' "$scratch/log"
check_fails "the kernel does not complain" grep -E 'panic|WARNING:|BUG|Oops' "$scratch/log"

finish
