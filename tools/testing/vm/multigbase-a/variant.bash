# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The cable is MultiGBASE-A's:
#
#	t1a0 (host, leader) <==== $top_speed ==== t1b0 (camera, follower)
#	                    ----- 100 Mb/s ----->
# stresses: vm/faults vm/storm
# shellcheck disable=SC2034,SC2154,SC2317 # the shared tests use these, and set the others

type_name=MultiGBASE-A
top_speed=10000
sim_parameter=multigbase_a=$top_speed
tap_rate=6000 tap_holds_us=300

stop_module_requests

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

# For vm/faults. The cable's delay matters to this type, and its PAM2 and PAM4 fail far apart.
variant_faults=(length)
variant_snrs=({7..21})

# The timers of start-up are those of 1000 Mb/s.
configure_variant() {
	local gbps precoder leader length=$((RANDOM % 3201))

	pick gbps 2.5 5 10 10
	pick precoder none 1-d 1+d 1-d2
	pick leader a b
	roles=(forced-master forced-slave)
	[[ $leader == a ]] || roles=(forced-slave forced-master)
	limit=${limit_us[1000]}
	settings="$gbps Gb/s, precoder $precoder, leader $leader, $length cm"
	set_ports down && set_cable reversed $((RANDOM % 2)) && set_cable length_cm "$length" &&
		lead_from "$leader" && set_fast_path t1a0 "$gbps" "$precoder" && set_ports up &&
		wait_for 60 frames_cross
}

# For the storm.
variant_workers=(fast_path length)

do_fast_path() {
	one_of 'set_fast_path % '{2.5,5,10}' '{none,1-d,1+d,1-d2}
}

do_length() {
	sleep 0.1
	one_of 'set_cable length_cm '{0,3,1500,3200,6000}
}

if [[ $(uname -m) == aarch64 ]]; then
	variant_routines=(mga_{map,demap,remainders}_neon)
else
	variant_routines=(mga_{map,demap,remainders,unpack_group}_avx2)
fi
