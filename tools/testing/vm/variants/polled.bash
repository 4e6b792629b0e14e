# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The PHYs have no interrupt, so phylib polls them.

load_link() {
	modprobe baset1-pcs poll=1 && modprobe baset1-sim "$@"
}
