#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Full-size frames cross on the vector code, and nothing opens an FPU section inside ours.
# UML has no FPU sections, so this test runs under QEMU, on amd64 too.
# shellcheck disable=SC2317 # called by check and wait_for
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"
# shellcheck source=tools/testing/lib/fpu.sh
. "$(dirname "$0")/../lib/fpu.sh"

begin=kernel_fpu_begin_mask vectors='^(avx2|vpclmul|avx512)$'
[[ $(uname -m) != aarch64 ]] || begin=kernel_neon_begin vectors='^neon$'

# Under PREEMPT_RT a section holds only one routine, so the probe looks at its end.
open_at=baset1_pcs:baset1_pcs_transmit
! is_rt || open_at=${begin%begin*}end

# carry NAME
carry() {
	set_ports mtu 9000
	check "$1: the link trains" wait_for 60 frames_cross || return
	check_big_frames "$1" 10
}

start_watch() {
	check "the kernel's FPU state is found" find_fpu_state || bail "nothing to watch"
	probe control/inside "$open_at" "$state" "$inside"
	check "a probe can see that our section is open" wait_for 30 recorded ' inside:'
	echo 0 >"$tracing/events/control/enable"
	: >"$tracing/trace"
	check "$begin() is watched" probe fpu/nested $begin "$state" "$inside"
	! is_rt || watch_spinlocks
}

watching=false
! grep -q ' __per_cpu_offset$' /proc/kallsyms || watching=true

modprobe baset1-sim
check_match "the line code uses vectors" "$(</sys/module/baset1_pcs/parameters/impl)" "$vectors"
! $watching || start_watch
start_link

if needs_type 1000base-t1 1000BASE-T1; then
	set_cable snr_db 16
	carry 1000BASE-T1
	check "errors are corrected" wait_for 30 counter_reaches t1b0 rs_corrected_frames 1
	set_cable snr_db 40
fi
if needs_type 100base-t1 100BASE-T1; then
	force_speed 100
	carry 100BASE-T1
fi
# shellcheck disable=SC1090,SC2154 # each variant sets its name
for variant in $(type_variants); do
	. "$variant"
	rmmod baset1-sim
	start_link
	carry "$type_name"
done

if $watching; then
	check_never_inside nested "no FPU section opens inside another"
	! is_rt || check_never_inside spinlock "no spinlock is taken in an FPU section"
else
	skip "no FPU section opens inside another" "the kernel has no KALLSYMS_ALL"
fi
finish
