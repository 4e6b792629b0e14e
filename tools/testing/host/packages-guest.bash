# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Usage: packages-guest.bash ROOT
# In a guest of packages.sh: install from ROOT, make a link, and print what is seen.
set -eu -o pipefail

[[ -d /dev/.vm ]] || { echo "this installs into /, and is only for a guest" >&2 && exit 2; }
frames=$(command -v frames)
PATH=/usr/local/bin:/usr/sbin:/usr/bin

mount --bind "$1/lib/modules" /lib/modules
if [[ -d $1/usr/local ]]; then
	cp -r "$1/usr/local" /usr
else
	dpkg --install --no-triggers "$1"/t1tool_*.deb >&2
fi
dpkg-deb --fsys-tarfile udev_*.deb | tar -x -C / --keep-directory-symlink

mkdir -p /etc/udev/rules.d /etc/systemd/network
cat >/etc/udev/rules.d/70-baset1.rules <<END
SUBSYSTEM=="net", KERNEL=="t1a0", ENV{BASET1_ROLE}="forced-slave"
SUBSYSTEM=="net", KERNEL=="t1b0", ENV{BASET1_ROLE}="forced-master"
END
cat >/etc/systemd/network/10-camera.link <<END
[Match]
OriginalName=t1a0
[Link]
Name=camera
END

role() {
	ethtool "$1" | sed -n 's/^\s*master-slave cfg: //p'
}

echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6
/lib/systemd/systemd-udevd --daemon
udevadm control --ping
modprobe baset1-sim cables=2
udevadm settle
echo "module: $(modinfo -n baset1-pcs)"
echo "t1tool: $(command -v t1tool)"
echo "roles: $(role camera), $(role t1b0)"
echo "others: $(role t1a1), $(role t1b1)"

ip link set camera up
ip link set t1b0 up
while grep -qvx up /sys/class/net/{camera,t1b0}/operstate; do
	sleep 0.1
done
echo "link: $(ethtool camera | sed -n 's/^\s*Link detected: //p')"

# The open tap holds the clock until it is read.
exec {tap}</sys/kernel/debug/baset1-sim/0/tap_a
"$frames" camera t1b0 60 1514 100 >/dev/null {tap}<&-
echo "tap: $(head -c 10000000 <&"$tap" | t1tool decode --json - |
	jq -c '[.role, .frames, .dropped_frames]')"
