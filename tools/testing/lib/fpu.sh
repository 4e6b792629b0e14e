# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# For tests in a QEMU guest: kprobes that ask the kernel whether an FPU section is open.
# shellcheck disable=SC2154 # cable.sh sets $tracing

mount_tracing
cpus=$(nproc)

# probe GROUP/NAME PLACE ARGUMENTS [FILTER]
probe() {
	echo "p:$1 $2 $3" >>"$tracing/kprobe_events" &&
		echo "${4:-0}" >"$tracing/events/$1/filter" && echo 1 >"$tracing/events/$1/enable"
}

# per_cpu VARIABLE: the address of each CPU's copy.
per_cpu() {
	local address cpu offset arguments=

	address=$(grep -m 1 " $1\$" /proc/kallsyms) || return
	for ((cpu = 0; cpu < cpus; cpu++)); do
		arguments+=" offset$cpu=@__per_cpu_offset+$((8 * cpu)):x64"
	done
	probe setup/offsets do_sys_openat2 "$arguments" && : </dev/null &&
		echo 0 >"$tracing/events/setup/enable" || return
	grep -m 1 ' offsets:' "$tracing/trace" | grep -o '=0x[0-9a-f]*' | while read -r offset; do
		printf '0x%x\n' $((0x${address%% *} + ${offset#=}))
	done
}

# recorded REGEX
recorded() {
	grep -E -m 5 "$1" "$tracing/trace"
}

# Leaves what a probe must fetch in $state, and filters on that in $outside and $inside.
# Each kernel has one of these variables. __entry_task leads to the running task, whose
# first word has TIF_KERNEL_FPSTATE.
find_fpu_state() {
	local variable fetch closed address cpu=0

	while read -r variable fetch closed; do
		! grep -q " $variable\$" /proc/kallsyms || break
	done <<-END
		kernel_fpu_allowed @%:u8 1
		in_kernel_fpu @%:u8 0
		fpsimd_context_busy @%:u8 0
		__entry_task +0(@%):b1@29/64 0
	END
	state='' outside='' inside=''
	for address in $(per_cpu "$variable"); do
		state+=" fpu$cpu=${fetch/\%/$address}"
		outside+="${outside:+ || }(CPU == $cpu && fpu$cpu == $closed)"
		inside+="${inside:+ || }(CPU == $cpu && fpu$cpu != $closed)"
		cpu=$((cpu + 1))
	done
	: >"$tracing/trace"
	((cpu == cpus))
}

is_rt() {
	[[ $(uname -v) == *PREEMPT_RT* ]]
}

# Under PREEMPT_RT a spinlock sleeps, and so does whatever takes one, such as an allocation.
# A stock kernel complains only if the lock is contended, so a probe looks at every call.
watch_spinlocks() {
	check "spinlocks are watched" probe fpu/spinlock rt_spin_lock "$state" "$inside"
}

# check_never_inside PROBE NAME: the probe has been reached, but never with a section open.
check_never_inside() {
	check_range "the probe '$1' has been reached" \
		"$(awk -v name="$1" '$1 == name { print $2 }' "$tracing/kprobe_profile")" 1 $((1 << 62))
	check_eq "$2" "$(recorded " $1:")" ""
}
