#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage errors; and that help, man page and completion agree.
sources=$(realpath "$(dirname "$0")/../../t1tool")
# shellcheck source=tools/testing/host/t1tool-lib.bash
. "$(dirname "$0")/t1tool-lib.bash"

# No interface has such a name, so nothing here reaches the host's kernel modules.
port=no/port
check_usage <<-EOF
	status|no interface
	status $port more|'more' is one operand too many
	status --count 1 $port|takes no --count
	status --timeout -1 $port|0 to 86400
	status --timeout 86401 $port|0 to 86400
	status --timeout nan $port|0 to 86400
	status --timeout 1.2.3 $port|0 to 86400
	status --timeout= $port|0 to 86400
	stat $port|unknown command
	oam|needs a second word
	oam $port|unknown command 'oam $port'
	oam ping --count 0 $port|1 to 4294967295
	oam recv --count 4294967296 $port|1 to 4294967295
	oam send $port|no message
	oam send $port 123|not '123'
	oam send $port 01 hello|not 'hello'
	oam send $port 010203040506070809|eight octets
	oam send $port 16:01|0 to 15
	oam send $port 4294967297:01|0 to 15
	oam send $port 1:|not '1:'
	oam send $port 01 -|not '-'
	tc10 $port|unknown command 'tc10 $port'
	tc10 on --wake-group 256 $port|0 to 255
	tc10 off --refuse $port|unknown option
	sleep|no interface
	wake --force $port|unknown option
	monitor --count 0|1 to 4294967295
	monitor --buffer 0|1 to 1073741824
	monitor $port more|too many
	test-mode $port 8|0 to 7
	test-mode $port two|0 to 7
	test-mode $port 1 2|too many
	oam status --set 0102030405 $port|one to four octets
	user-field $port 256|0 to 255
	user-field $port 0x|0 to 255
	decode --rate 2.5X x.f32|samples a second
	decode --rate nan x.f32|samples a second
	decode --rate -1G x.f32|samples a second
	decode --sweep x.f32|unknown option
	link --length inf|0 to 100
	link --length 0x10|0 to 100
	link --length 15ft|0 to 100
	link --length m|0 to 100
	link --phy 1000baseT|--phy is
	link now|one operand too many
EOF

check_eq "a number may have its unit, and a PHY type ethtool's name" \
	"$(t1tool link --json --phy 100baseT1 --length 15m --snr '30 dB')" \
	"$(t1tool link --json --phy 100base-t1 --length 15 --snr 30 || echo failed)"

wave=(encode --test-mode 6 --format f32 -o -)
check_eq "a unit may have another prefix or case" \
	"$(t1tool "${wave[@]}" --phy 1000baseT1/Full --duration '2 US' --amplitude 400mV \
		--droop 900kHz --jitter 0.02ns --length 150cm 2>/dev/null | cksum)" \
	"$({ t1tool "${wave[@]}" --duration 0.000002 --amplitude 0.4 --droop 0.9 --jitter 20 \
		--length 1.5 2>/dev/null || echo failed; } | cksum)"
check_eq "a whole number may have one too" \
	"$(t1tool link --json --phy 100base-t1 --latency 0.1ms | jq .latency_us)" 100

run t1tool --json status $port
check_eq "an interface that is not there is a failure" "$status|$stdout|$stderr" \
	"1||t1tool: $port: no such interface"

# completions LINE: what a tab at its end offers.
completions() {
	bash -c '
		. /usr/share/bash-completion/bash_completion
		. "$1"
		COMP_LINE=$2 COMP_POINT=${#2} COMP_WORDBREAKS=" ="
		read -ra COMP_WORDS <<<"${2//=/ = }"
		[[ $2 != *" " ]] || COMP_WORDS+=("")
		COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
		_t1tool t1tool 2>/dev/null
		printf "%s\n" "${COMPREPLY[@]}"' bash "$sources/t1tool.bash" "$1" | sort -u | xargs
}

mapfile -t commands < <(t1tool --help | sed -n '/^Commands:/,/^$/s/^  \(.\{12\}\).*/\1/p' | sed 's/ *$//')
check_range "the help lists the commands" ${#commands[@]} 12 99
check_eq "completion offers their first words" "$(completions 't1tool ')" \
	"$(printf '%s\n' "${commands[@]%% *}" | sort -u | xargs)"
check_eq "and their second" "$(completions 't1tool oam ')" \
	"$(printf '%s\n' "${commands[@]}" | sed -n 's/^oam //p' | sort | xargs)"
check_eq "those of tc10 too" "$(completions 't1tool tc10 ')" "off on status"

missing=()
for command in "${commands[@]}"; do
	# shellcheck disable=SC2086 # some are two words
	options=$(t1tool $command --help | sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p' | sort | xargs)
	check_eq "it offers the options of $command" "$(completions "t1tool $command --")" "$options"
	for word in $command $options; do
		grep -qE "^\.(It )?(Cm|Fl) (.* )?${word#-}( |\$)" "$sources/t1tool.1" || missing+=("$word")
	done
done
check_eq "the man page has every command and option" "${missing[*]}" ""

run t1tool --version
check_eq "--version prints the version in dkms.conf" "$status|$stdout|$stderr" \
	"0|t1tool $(sed -n 's/^PACKAGE_VERSION=//p' "$sources/../../dkms.conf")|"
check_eq "completion offers it" "$(completions 't1tool --')" "--help --json --version"
check_match "the help names it" "$(t1tool --help)" --version
check "so does the man page" grep -qx '.Fl -version' "$sources/t1tool.1"

touch line.i8
check_eq "test modes are completed, but not the reserved one" \
	"$(completions 't1tool test-mode --timeout 1 eth0 ')" "0 1 2 4 5 6 7"
check_eq "so are an option's values" \
	"$(completions 't1tool encode --role ') $(completions 't1tool decode --role=s')" \
	"follower leader master slave slave"
check_eq "a number is not" "$(completions 't1tool decode --rate ')" ""
check_eq "a flag takes no value" "$(completions 't1tool decode --good-only li')" line.i8
check_eq "files are completed" "$(completions 't1tool --json decode li')" line.i8

finish
