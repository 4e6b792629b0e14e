# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The cases that host/bench expects of MultiGBASE-A.
for line in 2.5 5 10 slow 10-precoded 10-64 10-idle; do
	paths+=({tx,rx}-mga-"$line")
done
paths+=(rx-mga-10-{1,3})
references+=(libfec-{encode-128,decode-128{,-1,-3}} libfec-{encode,decode}-130)
