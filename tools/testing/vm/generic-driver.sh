#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Mainline's generic Clause 45 driver runs the soft PCS, and t1tool works beside it.
# newest: yes
# needs: 100base-t1 1000base-t1
# shellcheck source=tools/testing/lib/cable.sh
. "$(dirname "$0")/../lib/cable.sh"

has_generic_driver || finish

# The kernel would load baset1-phy for its identifier.
modprobe_conf "blacklist baset1-phy"
start_link
check_eq "the generic driver is bound" \
	"$(ask .phy_driver status t1a0), $(grep -c ^baset1_phy /proc/modules)" "Generic Clause 45 PHY, 0"

check_eq "it negotiates by default" "$(field t1a0 Auto-negotiation) $(field t1a0 Speed)" "on 1000Mb/s"
check_eq "and reads the partner's page" "$(field t1a0 'Link partner advertised auto-negotiation')" Yes
set_mode t1b0 auto100/forced-master
check "its advertisement brings both ends to 100 Mb/s" links_at 100
check_eq "in the roles that it asked for" "$(ask .role status t1a0) $(ask .role status t1b0)" \
	"slave master"
set_mode t1b0 auto/forced-master
check "a change to 7.515 alone is not missed" links_at 1000
for port in a:master b:slave; do
	ethtool -s "t1${port%:*}0" autoneg off speed 100 duplex full master-slave "forced-${port#*:}"
done
check "it forces 100 Mb/s" links_at 100
check_eq "and its BASE-T type does not stick" "$(mdio t1a0 1.2100) $(mdio t1a0 1.7)" "0xc000 0x003d"

for roles in "master slave" "slave master"; do
	read -r a b <<<"$roles"
	ethtool -s t1a0 autoneg off speed 1000 duplex full master-slave "forced-$a"
	ethtool -s t1b0 autoneg off speed 1000 duplex full master-slave "forced-$b"
	check "frames cross with t1a0 as $a" wait_for 30 frames_cross
	check_eq "the PHYs have those roles" "$(ask .role status t1a0) $(ask .role status t1b0)" "$roles"
	check "a ping is echoed" t1tool oam ping t1a0
	t1tool oam send t1a0 5:0123456789abcdef >/dev/null
	check_eq "a message arrives" "$(t1tool oam recv t1b0)" 5:0123456789abcdef
done

check "a test mode outlasts the driver's polls" t1tool test-mode t1a0 2
record_tap a 60 "$scratch/pattern"
check_match "its pattern is on the line" "$(tr '\001\377' pm <"$scratch/pattern")" \
	'^[pm]{0,5}(pppmmm){9}[pm]{1,6}$'
check "the driver sees the link go" wait_for 30 link_is no
t1tool test-mode t1a0 0 >/dev/null
check "mode 0 brings it back" wait_for 30 frames_cross

finish
