# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The host's half of a storm under QEMU: find the vector code, and boot the guest.
set -eu -o pipefail

declare -rA objdump=([amd64]=x86_64-linux-gnu-objdump [arm64]=aarch64-linux-gnu-objdump)
declare -rA vector_register=(
	[amd64]='%([xyz]?mm[0-9]|k[0-7]|st)|vzero'
	[arm64]='[\t {,]([vz][0-9]+\\.|[bhsdq][0-9]+(,|$))'
)

# vector_code FILE: the functions that name a vector register. A name that is not
# unique is given as an offset from one that is.
vector_code() {
	local name start uses vector anchor base

	"${objdump[$arch]}" -d --no-show-raw-insn "$1" | awk -v register="${vector_register[$arch]}" '
		/^[0-9a-f]+ <.*>:$/ { name[++n] = substr($2, 2, length($2) - 3); start[n] = $1
				      uses[name[n]]++ }
		/^ / && $0 ~ register { vector[n] = 1 }
		END { for (i = 1; i <= n; i++) print name[i], start[i], uses[name[i]], vector[i] + 0 }' |
		while read -r name start uses vector; do
			((uses > 1)) || anchor=$name base=$start
			((!vector)) || [[ $name == *.cold ]] || echo "$anchor+$((0x$start - 0x$base))"
		done
}

# Only an object whose makefile lifts the kernel's ban may have vector instructions.
refuse_strays() {
	local plain strays

	mapfile -t plain < <(grep -rLE --include='.*.o.cmd' --exclude='.baset1-*' \
		-e ' -mavx' -e ' -ffreestanding' "$built" | sed -E 's|/\.([^/]*)\.cmd$|/\1|')
	strays=$("${objdump[$arch]}" -d --no-show-raw-insn "${plain[@]}" |
		awk -v register="${vector_register[$arch]}" '/file format/ { file = $1 }
			/^ / && $0 ~ register && !seen[file]++ { print file, $0 }')
	[[ -z $strays ]] || {
		echo "Bail out! vector instructions in ${strays//$'\n'/; }"
		exit 1
	}
	echo "# none of ${#plain[@]} other objects has a vector instruction"
}

# storm_under_qemu ARCH ROUNDS [QEMU-OPTION...]
storm_under_qemu() {
	local arch=$1 kernel=${KERNEL:-6.12} built places

	built=$(scripts/build-debian guest "$kernel" "$arch")/src/drivers/net/baset1
	refuse_strays
	mapfile -t places < <(vector_code "$built/baset1-pcs.ko")
	BASET1_SLOWDOWN=3 exec scripts/qemu --arch "$arch" --kernel "$kernel" --cpus 4 --debug \
		--retry --timeout 1500 --log "build/$(basename "$0" .sh).kernel" "${@:3}" \
		bash tools/testing/host/storm-guest.bash "$2" "${places[@]}"
}
