# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The ways in which a record is saved. For each, this calls its user's function
# "layout NAME [--OPTION VALUE]... WRITER...". $count is the number of samples.
# The user also sources t1tool-scopes.bash.
# shellcheck disable=SC2154 # the user sets it

# The writers turn a column of volts into a file. @ in a header is the number of samples.

# table HEADER FORMAT VALUES: VALUES are in awk, of the index i, the time t and the volts v.
table() {
	printf '%b' "${1//@/$count}"
	awk "{ i = NR - 1; t = i * 4e-9; v = \$1; printf \"$2\", $3 }"
}

plain() {
	table 'time,volts\n' '%.6e,%s\n' 't, v'
}

# piped COMMAND WRITER...
# shellcheck disable=SC2317 # called by layout
piped() {
	"${@:2}" | eval "$1"
}

# binary WRITER...: one of t1tool-scopes.bash.
binary() {
	perl -ne 'print pack "f", $_' >"$floats"
	"$@"
}

layout "plain CSV" plain
layout "TSV" table 'time\tvolts\n' '%.6e\t%s\n' 't, v'
layout "no header" table '' '%.6e,%s\n' 't, v'
layout "NumPy" table '# time volts\n' '%.18e %.18e\n' 't, v'
layout "aligned with spaces" table 'Time (ns)   U (mV)\n' '  %8d  %8.1f \n' 'i * 4, v * 1000'
layout "pandas" table ',time_us,ch1_mV\n' '%d,%g,%g\n' 'i, t * 1e6, v * 1000'
layout "pandas without names" table '0,1\n' '%.6e,%s\n' 't - 1e-5, v'
layout "time in the last column" table 'CH1,Time [s]\n' '%s,%.6e\n' 'v, t'
layout "quotes" table '"Time, total (s)","CH ""1"""\n' '\"%.6e\",\"%s\"\n' 't, v'
layout "units in the cells" table '' '%d ns,%.0fmV\n' 'i * 4, v * 1000'
layout "a micro sign in Latin-1" table 't/\xb5s;U/V\n' '%.3f;%s\n' 't * 1e6, v'
layout "empty rows and cells" table 'Title,,\n,,\ntime,volts,\n' '%.6e,%s,\n\n,,\n' 't, v'
layout "a footer" piped "cat; echo End of data" plain
layout "CRLF" piped "sed 's/\$/\r/'" plain
layout "lone CR" piped "tr '\n' '\r'" plain
layout "no last line end" piped "head -c -1" plain
for code in UTF-8 UTF-16LE UTF-16BE; do
	for bom in '' '\xef\xbb\xbf'; do
		layout "$code${bom:+ with a BOM}" piped "iconv -f UTF-8 -t $code" \
			table "${bom}t (\xc2\xb5s),U (mV)\r\n" '%.3f,%.0f\r\n' 't * 1e6, v * 1000'
	done
done
layout "PicoScope, with decimal commas" piped "tr . ," \
	table 'Zeit;Kanal A\n(us);(mV)\n\n' '%.3f;%.1f\n' 't * 1e6 - 5, v * 1000'
layout "decimal commas in quotes" piped "tr .\; ,," table '' '\"%.6e\";\"%s\"\n' 't, v'
layout "thousands in groups" piped "sed -E 's/([0-9])([0-9]{3},)/\1.\2/g'" \
	table 'Zeit (ns);U (mV)\n' '%d,0;%d,0\n' 'i * 4, v * 1000'
layout "one column, with decimal commas" --rate 250M piped "tr . ," cat
layout "Rohde & Schwarz" --rate 250M table '' '%s\r\n' v
layout "Rigol" table 'X,CH1,Start,Increment,\nSequence,Volt,-3e-05,4.000000e-09,\n' '%d,%s,\n' 'i, v'
layout "Tektronix, settings above" table \
	'Model,MSO\nVertical Units,mV\nSample Interval,4e-09\nRecord Length,@\n\nTIME,CH1\n' \
	'%.5e,%.0f\n' 't - 3e-5, v * 1000'
layout "Tektronix, settings beside" table '' '%s,%.9f,%s,\n' \
	"(i > 1 ? \",,\" : i ? \"Sample Interval,4e-9,s\" : \"Record Length,$count,Points\"), t, v"
layout "LeCroy CSV" table 'LECROY,1,Waveform\nSegments,1,SegmentSize,@
Segment,TrigTime,TimeSinceSegment1\n#1,01-Jan-2024 10:00:00,0  \nTime,Ampl\n' '%.8g,%s\n' 't - 5e-3, v'
layout "Siglent" --channel CH2 table \
	'Record Length,Analog:@\nSample Interval,CH2:4.0E-09\nSource,CH2\nSecond,Volt\n' \
	' %.11f,%s\n' 't, v'
layout "Keysight CSV, with blank ends" piped "cat; echo $((count * 4))E-09," \
	table 'x-axis,1\nsecond,Volt\n-4E-09,\n' '%+.5E,%+.3E\n' 't, v'
layout "Keysight values alone" table 'Points:,@\nXInc:,4E-9\nYUnits:,Volt\nData:,\n' '%s\n' v
layout "settings and no names" table 'Vertical Units,mV\nHorizontal Units,ns\n' '%d,%.0f\n' \
	'i * 4, v * 1000'
layout "a rate in a remark" table '# Sample rate: 250 MSa/s\n' '%s\n' v
for setting in 'Sample Rate,250M' 'dt = 4n' 'Sample Rate,"250,000,000"' 'fs;250.000.000'; do
	layout "$setting" table "$setting\n" '%s\n' v
done
layout "times rounded to 25 steps" table '' '%.4e,%s\n' 't - 2e-3, v'
layout "times far from zero" table '' '%.9f,%s\n' 't + 86400, v'
layout "times that were floats" piped "perl -pe 's/^[^,]*/unpack q(f), pack q(f), \$&/e'" \
	table '' '%.12e,%s\n' 't + 0.04, v'
layout "Keysight .bin" binary keysight AG10 1:1
layout "with 64-bit sizes" --channel 3 binary keysight AG03 1:2 3:1
layout "a difference in it" --channel 1-2 binary keysight AG10 1:0.5 2:-0.5
layout "a segment of it" --channel 1:2 binary keysight AG10 1:0:1 1:1:2
for order in '' '>'; do
	layout "LeCroy .trc, type c$order" binary lecroy '' "c$order" 1
	layout "LeCroy .trc, type s$order" binary lecroy 'C2:WF ALL,#9000012345' "s$order" 1
done
layout "a segment of it" --channel 3 binary lecroy '#9000012345' s 3
