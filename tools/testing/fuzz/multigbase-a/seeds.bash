# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# MultiGBASE-A's first inputs for the file readers. ../seeds sources this file.
# shellcheck disable=SC2154 # seeds sets $frames

# The end of one burst, and the start of the next.
bursts() {
	encode "$frames" --phy multigbase-a "$@"
}

bursts --skip 47000 --precoder 1+d | head -c 24000 | symbols
bursts --skip 47000 --speed 5 --errors 2 --role follower | head -c 24000 | symbols
bursts --skip 23000 --speed 2.5 --reversed | head -c 12000 | perl -0777pe 's/./$&$&/gs' | symbols
bursts --direction slow | symbols
t1tool link --phy multigbase-a -o - 2>/dev/null | tr -s '\0' | symbols
samples 16384 "$frames" --phy multigbase-a --length 2
