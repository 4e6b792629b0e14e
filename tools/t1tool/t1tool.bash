# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion of t1tool, for bash-completion.

# _t1tool_offer PREFIX WORD...: compgen -W would expand what an interface's name holds.
_t1tool_offer() {
	local word

	for word in "${@:2}"; do
		[[ $word != "$1"* ]] || COMPREPLY+=("$(printf %q "$word")")
	done
}

_t1tool_interfaces() {
	local path

	for path in /sys/class/net/*/phydev; do
		[[ -e $path ]] || continue
		path=${path%/phydev}
		_t1tool_offer "$1" "${path##*/}"
	done
}

# The commands and their options come from the help, since they depend on the PHY types that
# t1tool was built with.
_t1tool_commands() {
	"$1" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z0-9-]\+\).*/\1/p'
}

# _t1tool_options PROGRAM COMMAND
_t1tool_options() {
	local names

	read -ra names <<<"$2"
	echo --json --help
	if [[ -z $2 ]]; then
		echo --version
	else
		"$1" "${names[@]}" --help 2>/dev/null |
			sed -n 's/^  \(-., \|    \)\(--[a-z-]*\).*/\2/p'
	fi
}

_t1tool_takes_value() {
	case $1 in
	--json | --help | --clear | --good-only | --reversed | --autoneg | --eee | --sweep) false ;;
	--no-precoder | --version | --refuse | --force | --flat-leak) false ;;
	*) [[ $1 == -o || ($1 == --?* && $1 != *=*) ]] ;;
	esac
}

_t1tool() {
	local cur prev words cword split command='' operands=0 options i

	_init_completion -s || return

	for ((i = 1; i < cword; i++)); do
		case ${words[i]} in
		-?*) ! _t1tool_takes_value "${words[i]}" || ((++i)) ;;
		*)
			case $command in
			'') command=${words[i]} ;;
			oam | tc10) command+=" ${words[i]}" ;;
			*) ((++operands)) ;;
			esac
			;;
		esac
	done

	case $prev in
	-o | --output | --plot | --record | --sent | --other-channel) _filedir ;;
	--phy)
		_t1tool_offer "$cur" 100base-t1 1000base-t1
		[[ $command == measure ]] || _t1tool_offer "$cur" multigbase-a
		[[ $command != link ]] || _t1tool_offer "$cur" 10gbase-t
		;;
	--speed) _t1tool_offer "$cur" 2.5 5 10 ;;
	--direction) _t1tool_offer "$cur" fast slow ;;
	--precoder) _t1tool_offer "$cur" none 1-d 1+d 1-d2 ;;
	--pattern) _t1tool_offer "$cur" square jp03a jp03b ;;
	--crossover) _t1tool_offer "$cur" none ab cd both ;;
	--role) _t1tool_offer "$cur" master slave leader follower ;;
	--roles) _t1tool_offer "$cur" master,slave slave,master leader,follower follower,leader ;;
	--format) _t1tool_offer "$cur" i8 f32 csv ;;
	--plot-kind) _t1tool_offer "$cur" eye timeline ;;
	--from) _t1tool_offer "$cur" a b ;;
	--start) [[ $command == link ]] || _t1tool_offer "$cur" now ;;
	--version) ;;
	*)
		[[ $split != true ]] && ! _t1tool_takes_value "$prev" || return 0
		read -rd '' -a options < <(_t1tool_options "$1" "$command")
		case $cur:$command:$operands in
		-*) _t1tool_offer "$cur" "${options[@]}" ;;
		*::0)
			read -rd '' -a options < <(_t1tool_commands "$1")
			_t1tool_offer "$cur" "${options[@]}"
			;;
		*:oam:0) _t1tool_offer "$cur" status ping send recv on off ;;
		*:tc10:0) _t1tool_offer "$cur" status on off ;;
		*:encode:0 | *:decode:0 | *:measure:0) _filedir ;;
		*:link:*) ;;
		*:0) _t1tool_interfaces "$cur" ;;
		*:test-mode:1) _t1tool_offer "$cur" 0 1 2 4 5 6 7 ;;
		esac
		;;
	esac
	return 0
}

complete -F _t1tool t1tool
