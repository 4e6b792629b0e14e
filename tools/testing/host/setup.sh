#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# scripts/setup on other hosts, whose package managers are mocks. PATH holds only the
# mocks and a few plain tools, so nothing is installed on this host.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

export MOCK=$scratch/host
bin=$scratch/bin
mkdir "$bin"
for tool in cat dirname env flock grep mkdir sed sort tail tr; do
	ln -s "$(command -v "$tool")" "$bin"
done

# The mock's host has the packages in "installed", and offers all but those in "absent".
cat >"$bin/mock" <<-'END'
	#!/bin/bash
	listed() { grep -qxF -- "$2" "$MOCK/$1"; }

	[[ ${0##*/} != @(apt-get|dnf|sudo) ]] || echo "${0##*/} $*" >>"$MOCK/calls"
	case "${0##*/} $*" in
	"id -u") cat "$MOCK/uid" ;;
	"sudo true") ;;
	sudo*) exec "$@" ;;
	"apt-get update" | "dnf -y makecache") ;;
	"apt-get install -y "* | "dnf install -y "*)
		for name in "${@:4}"; do
			! listed absent "$name" || { echo "No package $name" && exit 100; }
		done
		printf '%s\n' "${@:4}" >>"$MOCK/installed"
		;;
	"apt-cache policy "*)
		listed absent "$2" && echo "  Candidate: (none)" || echo "  Candidate: 1.0" ;;
	"dnf -q repoquery --whatprovides "*) listed absent "$4" || echo "$4-1.0" ;;
	"dpkg-query -W "*) sed 's/^/installed /' "$MOCK/installed" ;;
	"rpm -q --whatprovides "*) listed installed "$3" ;;
	*) echo "unexpected: ${0##*/} $*" >&2 && exit 2 ;;
	esac
END
chmod +x "$bin/mock"
for tool in apt-cache apt-get dnf dpkg-query id rpm sudo; do
	ln -s mock "$bin/$tool"
done

# new_host ID VERSION ID_LIKE [ABSENT-PACKAGE...]: with nothing installed, as root.
new_host() {
	rm -rf "$MOCK"
	mkdir "$MOCK"
	printf 'ID=%s\nVERSION_ID="%s"\nID_LIKE="%s"\n' "${@:1:3}" >"$MOCK/os-release"
	printf '%s\n' "${@:4}" >"$MOCK/absent"
	echo 0 >"$MOCK/uid"
	touch "$MOCK"/{installed,calls}
}

# setup GROUP...: $calls gets the commands that could change the host.
setup() {
	: >"$MOCK/calls"
	run env LC_ALL=C PATH="$bin" BASET1_CACHE="$MOCK/cache" \
		BASET1_OS_RELEASE="$MOCK/os-release" scripts/setup "$@"
	calls=$(paste -sd ';' "$MOCK/calls")
}

apt_install="apt-get update;apt-get install -y --no-install-recommends"

new_host ubuntu 24.04 debian
printf '%s\n' gcc make >"$MOCK/installed"
setup tools bench
check_eq "Ubuntu installs what it lacks with apt" "$status $calls" \
	"0 $apt_install libc6-dev libexpat1-dev libfftw3-dev libmnl-dev libpcap-dev libfec-dev"
setup tools bench
check_eq "a second run does nothing" "$status $calls$stderr" "0 "

new_host linuxmint 22 ubuntu dt-schema
setup bindings
check_eq "a derivative goes without an optional package" "$status $calls" \
	"0 $apt_install device-tree-compiler gcc"
check_match "the optional package is named" "$stderr" "no package dt-schema; .* skipped"
setup bindings
check_eq "it is not looked for again" "$status $calls$stderr" "0 "

new_host ubuntu 24.04 debian jq
setup bench-tool
check_match "a required package that is absent fails" "$status $stderr" "^1 .*No package jq"

new_host debian 13 "" dt-schema
setup bindings
check_match "Debian 13 installs the libraries of dt-schema" "$status $calls" "^0 .* python3-libfdt "

new_host fedora 43 "" libfec-devel
echo 1000 >"$MOCK/uid"
setup tools kernel kernel-org vm test bench lint fuzz
check_match "Fedora installs with dnf, through sudo" "$status $calls" \
	"^0 .*;sudo dnf install -y [^;]* fftw-devel [^;]* wireshark-cli [^;]*python3dist\(dtschema\);"
check_fails "Fedora is asked for no name of Debian's" \
	grep -E -- '-(dev|utils|common|ping)$|^(iproute2|tshark|device-tree-compiler)$' "$MOCK/installed"
check_match "Fedora goes without libfec" "$stderr" "no package libfec-devel; .* skipped"
setup tools kernel kernel-org vm test bench lint fuzz
check_eq "a second run on Fedora does nothing" "$status $calls$stderr" "0 "
setup board
check_match "Fedora is refused what only apt has" "$status $calls$stderr" "^1 baset1: .*'board' needs"

rm "$bin/sudo"
new_host fedora 43 ""
echo 1000 >"$MOCK/uid"
setup vm
check_eq "without sudo, the command to run is named" "$status $calls$stderr" \
	"1 baset1: as root, run: dnf install ethtool iperf3 iproute iproute-tc iputils kmod util-linux"
new_host ubuntu 24.04 debian
echo 1000 >"$MOCK/uid"
printf '%s\n' gcc libc6-dev make >"$MOCK/installed"
setup bench
check_match "without sudo, an optional package stops nothing" "$status $calls$stderr" \
	"^0 baset1: .*run: apt-get install libfec-dev$"

new_host arch "" ""
setup bench-tool
check_match "any other host is told Debian's names" "$status $calls$stderr" "^0 baset1: .* jq time$"
setup bench-tool
check_eq "it is told once" "$status $calls$stderr" "0 "

finish
