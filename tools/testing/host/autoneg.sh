#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Each of 2500 negotiations goes on to a link.
# tag: slow
# timeout: 1200
exec test-autoneg all
