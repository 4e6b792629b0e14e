# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The cable is MultiGBASE-A's:
#
#	t1a0 (host, leader) <==== $top_speed ==== t1b0 (camera, follower)
#	                    ----- 100 Mb/s ----->
# shellcheck disable=SC2034 # cable.sh reads them

top_speed=10000
tap_rate=6000 tap_holds_us=300

# Else phylib runs modprobe for each MMD of each new PHY.
echo >/proc/sys/kernel/modprobe

# shellcheck disable=SC2120 # the parameters are optional
load_link() {
	modprobe -a baset1-{phy,nl} && modprobe baset1-sim multigbase_a="$top_speed" "$@"
}

# new_cable SPEED: in place of any other, with its ports down.
new_cable() {
	top_speed=$1
	[[ ! -e /sys/module/baset1_sim ]] || rmmod baset1-sim || bail "cannot unload"
	load_link || bail "cannot load"
}

# set_fast_path PORT GB/S PRECODER: only the host's end asks for a precoder.
set_fast_path() {
	t1tool fast-path --speed "$2" "$1" >/dev/null && t1tool fast-path --precoder "$3" t1a0 >/dev/null
}

# lead_from a|b
lead_from() {
	local roles=(forced-master forced-slave)

	[[ $1 == a ]] || roles=(forced-slave forced-master)
	ethtool -s t1a0 master-slave "${roles[0]}" && ethtool -s t1b0 master-slave "${roles[1]}"
}
