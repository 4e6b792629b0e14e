# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Writers of the oscilloscopes' binary formats, which share no code with t1tool. Each takes its
# volts from the .f32 file $floats, and states the sample interval $interval. A TYPE is as for
# pack-samples. All segments but the last are flat.
# shellcheck disable=SC2317 # the writers are called through variables

floats=volts.f32
interval=4e-9

points() {
	echo $(($(stat -c %s "$floats") / 4))
}

# packed TEMPLATE VALUE...
packed() {
	perl -e 'print pack shift, @ARGV' -- "$@"
}

width() {
	packed "${1:0:1}" 0 | wc -c
}

# step TYPE: the volts of one code.
step() {
	case $1 in
	[cC]*) echo 0.015625 ;;
	[fd]*) echo 1 ;;
	*) echo 0.0001220703125 ;;
	esac
}

# zero TYPE: the volts of code 0.
zero() {
	case $1 in
	[CSL]*) echo -2 ;;
	*) echo -0.125 ;;
	esac
}

# codes TYPE GAIN
codes() {
	pack-samples "$1" "$(step "$1")" "$(zero "$1")" "$2" <"$floats"
}

# filler BYTES: what a reader must skip.
filler() {
	head -c "$1" /dev/zero | tr '\0' '\107'
}

# keysight MAGIC LABEL:GAIN[:SEGMENT]...: Rigol's too.
keysight() {
	local size=V buffer=12 label gain segment waveform

	[[ $1 != ??03 ]] || size='Q<' buffer=16
	packed "a4 $size V" "$1" 0 $(($# - 1))
	for waveform in "${@:2}"; do
		IFS=: read -r label gain segment <<<"$waveform"
		packed "V5 x12 d< x8 V2 x56 a16 x8 V V v2 $size" 140 1 1 "$(points)" 1 "$interval" \
			2 1 "$label" "${segment:-0}" $buffer 1 4 $((4 * $(points)))
		pack-samples f 1 0 "$gain" <"$floats"
	done
}

# lecroy PREFIX TYPE SEGMENTS
lecroy() {
	local order=${2:1} bytes total=$(($(points) * $3)) segment

	bytes=$(width "$2")
	printf %s "$1"
	packed "(a16 a16 s2 l7 x52 l x4 l2 x12 l x8 f2 x12 f x164 s)${order:-<}" \
		WAVEDESC LECROY_2_3 $((bytes - 1)) $((!${#order})) 346 6 0 $((16 * $3)) 0 0 \
		$((bytes * total)) $total 0 $((total - 1)) "$3" "$(step "$2")" 0.125 "$interval" 1
	filler $((6 + 16 * $3))
	for ((segment = 1; segment <= $3; segment++)); do
		codes "$2" $((segment == $3))
	done
}

# tektronix_wfm VERSION TYPE FRAMES
tektronix_wfm() {
	local -A formats=([s]=0 [l]=1 [L]=2 [f]=4 [d]=5 [C]=6 [c]=7)
	local order=${2:1} mark=0x0f0f bytes charge data frame
	# Version 2 added a field, and version 3 widened one in each dimension.
	local summary=$(($1 > 1 ? 2 : 0)) wider=$(($1 > 2 ? 4 : 0))
	local header=$((820 + summary + 4 * wider))

	bytes=$(width "$2")
	charge=$((16 * bytes)) data=$(($(points) * bytes))
	[[ -z $order ]] || mark=0xf0f0
	order=${order:-<}
	packed "(S a8 x5 C L x20 a32 L x46 L x40 x$summary)$order" \
		$((mark)) ":WFM#00$1" "$bytes" $((header + 54 * ($3 - 1))) '' $(($3 - 1)) 2
	packed "(d2 x56 L x80 x156 x$((2 * wider)))$order" \
		"$(step "$2")" "$(zero "$2")" "${formats[${2:0:1}]}"
	packed "(d x256 x$((2 * wider)) x48 x10 L5)$order" "$interval" \
		0 $charge $((charge + data)) $((2 * charge + data)) $((2 * charge + data))
	filler $((54 * ($3 - 1)))
	for ((frame = 1; frame <= $3; frame++)); do
		filler $charge && codes "$2" $((frame == $3)) && filler $charge
	done
	filler 8
}

# tektronix_isf long|short TYPE NAME:GAIN[:ENV]...: the capitals of a keyword are its short form.
tektronix_isf() {
	local -A formats=([c]=RI [s]=RI [l]=RI [C]=RP [S]=RP [L]=RP [f]=FP)
	local order=LSB bytes curve name gain form header

	[[ $2 != ?'>' ]] || order=MSB
	bytes=$(($(points) * $(width "$2")))
	for curve in "${@:3}"; do
		IFS=: read -r name gain form <<<"$curve"
		header=":WFMPre:NR_Pt $(points);:WFMPre:BYT_Nr $(width "$2");ENCdg BINary"
		header+=";BN_Fmt ${formats[${2:0:1}]};BYT_Or $order;WFId \"$name, #1; YMU 9\""
		header+=";PT_Fmt ${form:-Y};XUNit \"S\";XINcr ${interval^^};YMUlt $(step "$2")"
		header+=";YOFf 8.0E+0;YZEro $(perl -e "print $(zero "$2") + 8 * $(step "$2")")"
		header+=";:CURVe #${#bytes}$bytes"
		if [[ $1 == long ]]; then printf %s "${header^^}"; else printf %s "${header//[a-z]/}"; fi
		codes "$2" "$gain"
	done
	[[ $1 == short ]] || echo
}

prop() {
	printf '\t\t<Prop Avail="0" Name="%s" UserValue="7" Value="%s"/>\r\n' "$@"
}

# list NAME VALUE...: for channels 2 and up.
list() {
	local i

	printf '\t\t<Prop Name="MultiChannel%s" Size="4" I_0="0"' "$1"
	for ((i = 1; i < $#; i++)); do
		printf ' I_%d="%s"' $i "${@:i+1:1}"
	done
	printf '/>\r\n'
}

# rohde_schwarz NAME TYPE ACQUISITIONS GAIN...: NAME.bin and NAME.Wfm.bin, from channel 2 up. The
# type t is floats with times. Several acquisitions have time stamps.
rohde_schwarz() {
	local -A codes=([c]=0 [s]=1 [f]=4 [t]=6) levels=([c]=256 [s]=32768)
	local -A formats=([c]=INT8BIT [s]=INT16BIT [f]=FLOAT [t]=XYDOUBLEFLOAT)
	local type=${2/t/f} columns=("${@:4}") channels=$(($# - 3)) zero=0 switch=(OFF ON)
	local rows=$(($(points) + 38 + 32)) states=() row acquisition

	row=$((channels * $(width "$type")))
	[[ $2 != t ]] || columns=(t "${columns[@]}") row=$((row + 8))
	[[ $type == f ]] || zero=-0.125
	while ((${#states[@]} < channels)); do states+=(eRS_ONOFF_ON); done
	{
		printf '<?xml version="1.0"?>\r\n<Database SaveItemType="Data">\r\n\t<Group>\r\n'
		prop SignalFormat "eRS_SIGNAL_FORMAT_${formats[$2]}" SignalResolution "$interval" \
			TraceType eRS_TRACE_TYPE_NORMAL SignalRecordLength "$(points)" \
			SignalHardwareRecordLength $rows LeadingSettlingSamples 38 \
			NumberOfAcquisitions "$3" TimestampState "eRS_ONOFF_${switch[$3 > 1]}" \
			NofQuantisationLevels "${levels[$2]:-253}" VerticalDivisionCount 10 \
			MultiChannelExport "eRS_ONOFF_${switch[channels > 1]}"
		if ((channels == 1)); then
			prop Source eRS_SIGNAL_SOURCE_CH2_TR1 VerticalScale 0.4 VerticalPosition 1 \
				VerticalOffset 0.275
		else
			list ExportState "${states[@]}"
			list Source eRS_SIGNAL_SOURCE_CH{2,3,4}_TR1
			list VerticalScale 0.4 0.4 0.4
			list VerticalPosition 1 0 -1
			list VerticalOffset 0.275 -0.125 -0.525
		fi
		printf '\t</Group>\r\n</Database>'
	} >"$1.bin"
	{
		packed V2 "${codes[$2]}" $rows
		for ((acquisition = 1; acquisition <= $3; acquisition++)); do
			filler $((8 * ($3 > 1) + 38 * row))
			if ((acquisition < $3)); then
				filler $(($(points) * row))
			else
				pack-samples "$type" "$(step "$type")" $zero "${columns[@]}" <"$floats"
			fi
			filler $((32 * row))
		done
	} >"$1.Wfm.bin"
}
