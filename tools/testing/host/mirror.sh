#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# scripts/apt.sh finds Debian's mirror among the host's sources, however they are written.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

command -v apt-get >/dev/null || skip_all "this host has no apt"

# archive NAME SUITE ORIGIN LABEL: with one package, as the next of the host's sources.
archive() {
	local dir=$scratch/$1/dists/$2
	local packages=$dir/main/binary-amd64/Packages

	mkdir -p "$dir/main/binary-amd64"
	printf 'Package: one\nVersion: 1\nArchitecture: all\n' >"$packages"
	printf '%s\n' "Origin: $3" "Label: $4" "Suite: $2" "Date: $(date -Ru)" "Components: main" \
		"Architectures: amd64" SHA256: \
		" $(sha256sum <"$packages" | cut -d ' ' -f 1) $(wc -c <"$packages") ${packages#"$dir/"}" \
		>"$dir/Release"
	echo "deb [trusted=yes arch=amd64] file:$scratch/$1 $2 main" >>"$scratch/sources.list"
}

# The mirror and suite of each source that Debian 13 is fetched from.
sources() {
	APT_CONFIG=$scratch/apt.conf BASET1_CACHE=$(mktemp -dp "$scratch") bash -c \
		'. scripts/common.sh && . scripts/apt.sh && sources_list trixie' |
		awk '{ sub(/\/$/, "", $3); sub(/.*\//, "", $3); print $3, $4 }' | xargs
}

echo "Dir::Etc::SourceList \"$scratch/sources.list\"; Dir::Etc::SourceParts \"/dev/null\";" \
	>"$scratch/apt.conf"
unset BASET1_DEBIAN_MIRROR

archive vendor bookworm Vendor Vendor
run sources
check_match "a vendor's archive is not taken for Debian's" "$status $stdout $stderr" \
	'^1  .*name one in BASET1_DEBIAN_MIRROR'
check_eq "that variable names a mirror" "$(BASET1_DEBIAN_MIRROR=file:/srv/own sources)" \
	"own trixie own trixie-backports"

archive security oldstable-security Debian Debian-Security
archive debian oldstable Debian Debian
echo "deb file:$scratch/gone bookworm main" >>"$scratch/sources.list"
check_eq "Debian's are found under any suite's name, beside a source that fails" "$(sources)" \
	"debian trixie security trixie-security debian trixie-backports"

finish
