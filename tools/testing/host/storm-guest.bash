# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Usage: bash storm-guest.bash ROUNDS PLACE...
# The storm, with netconsole on the cable and a kprobe at each PLACE of baset1-pcs.
# A probe records a call unless the kernel itself says that an FPU section is open.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/storm.sh
. "$(dirname "$0")/../lib/storm.sh"
# shellcheck source=tools/testing/lib/fpu.sh
. "$(dirname "$0")/../lib/fpu.sh"

places=("${@:2}")
# The routines that QEMU's CPUs factor the module to choose.
if [[ $(uname -m) == aarch64 ]]; then
	routines=(t1000_{map,demap}_neon t1000_parity_pmull baset1_rs_add_rows_neon)
else
	routines=(t1000_{map,demap,parity}_avx2 baset1_rs_add_rows_avx2 baset1_crc32_pclmul)
fi

watch_vectors() {
	local i

	for i in "${!places[@]}"; do
		probe "vector/vector$i" "baset1_pcs:${places[i]}" "$state" "$outside" || return
	done
}

# A line for each place: its name, and its calls.
vector_calls() {
	local probe calls

	while read -r probe calls _; do
		[[ $probe != vector* ]] || echo "${places[${probe#vector}]%+0} $calls"
	done <"$tracing/kprobe_profile"
}

# has_run ROUTINE
has_run() {
	[[ $(vector_calls) =~ $1\ [1-9] ]]
}

# calls_differ EARLIER
calls_differ() {
	[[ $(vector_calls) != "$1" ]]
}

# netconsole lets go of a port that leaves, so the storm starts it again and again.
do_netconsole() {
	[[ $(<"/sys/class/net/$port/operstate") == up ]] || return
	rmmod netconsole
	modprobe netconsole "netconsole=@192.0.2.1/$port,@192.0.2.2/" && sleep 3
}

# A PHY type that needs a cable of its own has routines that the storm never calls.
link_variant() {
	rmmod netconsole
	unload_front_ends && load_link && set_ports up
}

check_eq "the guest has four CPUs" "$cpus" 4
[[ $KERNEL != *-rt ]] || check "the kernel is PREEMPT_RT" is_rt
check "the kernel's FPU state is found" find_fpu_state || bail "nothing to watch"
# The probes are set before the module loads, so that its start is watched too.
check "${#places[@]} vector routines are watched" watch_vectors
! is_rt || watch_spinlocks
{ load_ports && set_ports up; } || bail "no ports"
await ports_run
# Such a call spoils the registers of programs, so no storm could be trusted.
check_eq "a link starts with no call outside an FPU section" "$(recorded ' vector[0-9]+:')" "" ||
	bail "vector code runs unguarded"

port=t1a0
check "netconsole starts" do_netconsole
probe control/xmit baset1_pcs:baset1_start_xmit "$state" "$outside"
before=$(netstat t1b0 rx_packets)
do_console
check "its message crosses the cable" wait_for 30 has_received t1b0 "$before"
check "a probe sees it sent, with interrupts off and no FPU section" recorded '\] [dD].* xmit:'
echo 0 >"$tracing/events/control/enable"

# The storm's own noise may never meet a link.
set_cable snr_db 16
check "errors are corrected with vectors" wait_for 30 has_run 'rs_add_rows_[a-z0-9]+'
set_cable snr_db 40

steady+=(netconsole)
storm "$1" 1 2

diag "$(vector_calls)"
check "the probes have outlived the unloading" wait_for 30 calls_differ "$(vector_calls)"
# shellcheck disable=SC1090,SC2154 # each variant sets its name and routines
for variant in $(type_variants); do
	. "$variant"
	check "$type_name takes the cable" link_variant
	check "its frames cross" wait_for 100 frames_cross
	routines+=("${variant_routines[@]}")
done
for routine in "${routines[@]}"; do
	check "$routine has run" has_run "$routine"
done
check_eq "never outside an FPU section" "$(recorded ' vector[0-9]+:')" ""
! is_rt || check_never_inside spinlock "no spinlock is taken in an FPU section"
finish
