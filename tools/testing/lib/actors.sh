# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The actors of storm.sh. Each does one thing at random to the port $port, and
# returns whether it was done. Failure is usual: the port may be away, or gone.
# shellcheck disable=SC2317,SC2154 # storm.sh calls them by name, and sets the variables

# These run all the time,
# shellcheck disable=SC2034
steady=(traffic query netlink tap console)
# and these, which break the link, in each round's squall.
rough=(ethtool phy updown speed namespace cable unload)

# one_of COMMAND...: each is a list of words, in which % stands for the port.
one_of() {
	local commands=("$@")

	# shellcheck disable=SC2086
	${commands[RANDOM % $#]//%/$port}
}

# barrage KIND: see pester. Their number is even, so that a port ends as it began.
barrage() {
	local answers seed=$RANDOM

	answers=$(pester "$1" "$port" "$seed" 20) && [[ $answers ]] &&
		echo "$answers" >>"$scratch/requests"
}

# Frames of an earlier turn may come late, so only their contents are judged.
act_traffic() {
	local arrived

	arrived=$(BASET1_SLOWDOWN=1 frames "$port" "$partner" 1400 1514 100 2>&1)
	[[ $arrived != *changed* ]] || echo "$arrived" >>"$scratch/corrupt"
	[[ $arrived =~ ^[1-9][0-9]*$ ]]
}

act_query() {
	one_of 'ethtool '{,-S,-d,-i,--phy-statistics,--show-eee,--show-priv-flags}' %' \
		'ethtool -I --show-fec %' 'ethtool -t % online' 'ip -s link show %' \
		'mdio % '{1.2305,3.2306} 'cat /sys/class/net/%/speed' && barrage ask
}

act_netlink() {
	one_of 't1tool '{status,regs,'oam status'}{,' --clear'}' %' \
		't1tool oam '{'ping %','send % 01','recv %'}' --timeout 0.2'
}

# An open tap holds the module, so there is a gap in which to unload it.
act_tap() {
	sleep "$((RANDOM % 2)).5"
	timeout 5 dd if="$cable/tap_${port:2:1}" of=/dev/null bs=$((1 << RANDOM % 21)) count=2
}

act_console() {
	sleep 0.2
	echo "storm: a message for the consoles" >/dev/kmsg
}

# The kernel finds the port before it takes RTNL, and reports to the namespace that
# the port is in afterwards. If it has moved meanwhile, ethtool waits for ever. A
# test that really never ends keeps the link down, and so stalls the next calm.
test_cable() {
	timeout $((12 * ${BASET1_SLOWDOWN:-1})) ethtool "$@"
}

act_ethtool() {
	one_of 'test_cable --cable-test'{,-tdr}' %' 'ethtool -r %' 'ethtool --reset % phy' \
		'ethtool -t % offline' 'ethtool --set-eee % eee '{on,off} \
		'ethtool -K % loopback '{on,off} 'ethtool --set-priv-flags % test-mode-2 '{on,off} \
		'ethtool --set-phy-tunable % fast-link-down '{on,off} && barrage retrain
}

act_phy() {
	one_of 't1tool test-mode % '{0,1,7} 't1tool user-field % '{0,85} 't1tool oam '{on,off}' %' \
		'mdio % 3.2304 0x8000'
}

act_updown() {
	one_of 'ip link set % '{down,'mtu 9000','mtu 1500'} && ip link set "$port" up &&
		barrage updown
}

act_speed() {
	barrage speed
	one_of 'ethtool -s % autoneg off duplex full speed '{100,1000} 'ethtool -s % autoneg on' \
		'ethtool -s % master-slave forced-'{master,slave}
}

# The port comes home when its namespace dies.
act_namespace() {
	ip netns add away || return
	ip link set "$port" netns away up
	local moved=$?

	ip netns exec away t1tool regs "$port"
	((RANDOM % 2)) || ip -n away link set "$port" netns $$
	ip netns delete away
	ip link set "$port" up
	return $moved
}

act_cable() {
	sleep 0.1
	one_of 'set_cable fault '{none,none,open,short} 'set_cable snr_db '{16,40} \
		'set_cable latency_us '{0,300} 'set_cable reversed '{0,1}
}

act_fast_path() {
	one_of 'set_fast_path % '{2.5,5,10}' '{none,1-d,1+d,1-d2}
}

act_length() {
	sleep 0.1
	one_of 'set_cable length_cm '{0,3,1500,3200,6000}
}

# It waits its turn, since nothing else can be done to a port that is gone.
act_unload() {
	sleep $((1 + RANDOM % 2))
	rmmod baset1-nl
	unload_front_ends
	rmmod baset1-pcs baset1-phy
	local unloaded=$?

	load_ports
	set_ports up
	return $unloaded
}

act_unbind() {
	local device=${afes[RANDOM % ${#afes[@]}]##*/} driver=/sys/bus/platform/drivers/baset1-mmio

	sleep "0.$((RANDOM % 10))"
	echo "$device" >"$driver/unbind" && echo "$device" >"$driver/bind" || return
	name_ports
	set_ports up
	return 0
}
