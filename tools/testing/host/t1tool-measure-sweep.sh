#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# measure keeps its tolerances over the whole range that the manual gives.
# tag: slow
# timeout: 900
# shellcheck source=tools/testing/host/t1tool-measure.bash
. "$(dirname "$0")/t1tool-measure.bash"

# Each row: ppm, noise in percent, and how much to put in at 100 and at 1000 Mb/s.
while read -r ppm noise slow fast; do
	for r in 500e6 1.25e9 5e9; do droop_cases 100 $r "$ppm" "$noise" "$slow"; done
	for r in 2e9 6.25e9 40e9; do droop_cases 1000 $r "$ppm" "$noise" "$fast"; done
done <<<"0 0 5 2
-200 1.5 30 8
137 0.5 55 20"

while read -r ppm noise slow fast; do
	for r in 1e9 2.5e9 10e9; do jitter_cases 100 $r "$ppm" "$noise" "$slow"; done
	for r in 5e9 12.5e9 40e9; do jitter_cases 1000 $r "$ppm" "$noise" "$fast"; done
done <<<"0 0 10 1
-200 0.5 45 4
137 1.5 200 20"

while read -r ppm noise fault disturber cubic; do
	for r in 1e9 2e9 10e9; do
		fault_case $r "$ppm" "$noise" "$fault" "$disturber"
		cubic_case 100 $r "$ppm" "$noise" "$cubic"
	done
	for r in 5e9 12.5e9 40e9; do cubic_case 1000 $r "$ppm" "$noise" "$cubic"; done
done <<<"0 0 0.01 1.35 2
-200 0.5 0.03 1.35 5
137 1.5 -0.1 0 20"

for r in 500e6 1.25e9 5e9; do spectrum_case 100 $r -200; done
for r in 2e9 6.25e9 40e9; do spectrum_case 1000 $r 137; done
finish
