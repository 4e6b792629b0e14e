# SPDX-License-Identifier: GPL-2.0
# Adds the models of PHY chips to baset1-sim.

baset1-sim-y += $(addprefix chips/, board.o bus.o chip.o debugfs.o parts.o tc10.o)

baset1-sim-y += chips/bcm89881.o
baset1-sim-y += chips/dp83.o
baset1-sim-y += chips/88q2xxx.o
baset1-sim-y += chips/lan887x.o
baset1-sim-y += chips/standard.o
baset1-sim-y += chips/tja1101.o
baset1-sim-y += chips/tja1103.o
