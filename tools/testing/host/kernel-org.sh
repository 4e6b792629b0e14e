#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# scripts/kernel-org, against a mirror in a local folder whose releases hold one file.
# shellcheck source=tools/testing/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

folder=$scratch/mirror/v6.x
store=$scratch/cache/kernel.org
export BASET1_KERNEL_MIRROR=file://$scratch/mirror BASET1_CACHE=$scratch/cache

# publish VERSION...: add those releases, and list all in a signed message as kernel.org does.
publish() (
	mkdir -p "$folder" && cd "$folder" || exit
	for version; do
		mkdir "linux-$version"
		echo "$version" >"linux-$version/Makefile"
		tar -cJf "linux-$version.tar.xz" --remove-files "linux-$version"
		touch "linux-$version.tar.gz" "patch-$version.xz"
	done
	{
		printf -- '-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n'
		sha256sum linux-* patch-*
		printf -- '-----BEGIN PGP SIGNATURE-----\n\n-----END PGP SIGNATURE-----\n'
	} >sha256sums.asc
)

# check_refused WHAT SERIES MESSAGE
check_refused() {
	run scripts/kernel-org "$2"
	check_match "$1 is refused in one line" \
		"$status:$stdout:$(grep -v '^baset1: fetching ' <<<"$stderr")" \
		"^1::baset1: [^"$'\n'"]*$3[^"$'\n'"]*\$"
	check "$1 leaves nothing behind" test ! -e "$store"
}

# check_gives NAME SERIES VERSION
check_gives() {
	run scripts/kernel-org "$2"
	check_eq "$1" "$status $stdout $(cat "$stdout/Makefile")" "0 $store/linux-$3 $3"
}

publish 6.1 6.1.9 6.1.10 6.12 6.12.99 6.12.100 6.13 6.120.1
tarball=$folder/linux-6.12.100.tar.xz
cp "$tarball" "$scratch/whole"
# Whatever scripts/setup says once for a new cache is no part of a refusal.
scripts/setup kernel-org

check_refused "an unknown series" 6.11 "has no release of Linux 6.11"
check_refused "an unknown major version" 9.1 "cannot fetch Linux 9.1: .*v9.x/sha256sums.asc"
cp "$folder/linux-6.12.99.tar.xz" "$tarball"
check_refused "a wrong checksum" 6.12 "linux-6.12.100.tar.xz does not match its published checksum"
head -c -20 "$scratch/whole" >"$tarball"
check_refused "a cut download" 6.12 "linux-6.12.100.tar.xz does not match its published checksum"
publish
check_refused "a tarball that was published broken" 6.12 "cannot unpack linux-6.12.100.tar.xz"
rm "$tarball"
check_refused "a listed release that is missing" 6.12 "cannot fetch Linux 6.12: .*6.12.100.tar.xz"
run scripts/kernel-org 6.12.100
check_match "a release is no series" "$status $stderr" '^2 Usage'

cp "$scratch/whole" "$tarball"
publish
mkdir -p "$store/partial/tree/left-by-a-killed-run"
check_gives "the newest release of a series is unpacked" 6.12 6.12.100
check_eq "the cache holds that tree alone" "$(find "$store" -mindepth 1 -printf '%P ')" \
	"linux-6.12.100 linux-6.12.100/Makefile "
check_gives "6.1 is not taken for 6.12" 6.1 6.1.10

scripts/kernel-org 6.13 >"$scratch/first" 2>&1 &
scripts/kernel-org 6.13 >"$scratch/second" 2>&1
wait
check_eq "two runs at once share one download" \
	"$(cat "$scratch"/{first,second} | sed 's/ from .*//' | LC_ALL=C sort | xargs)" \
	"$store/linux-6.13 $store/linux-6.13 baset1: fetching linux-6.13"

publish 6.13.1
check_gives "a series keeps its release" 6.13 6.13
rm -r "$store/linux-6.13"
check_gives "a series moves on once its tree is deleted" 6.13 6.13.1

rm -r "$scratch/mirror"
check_gives "a cached release needs no mirror" 6.12 6.12.100
check_eq "a cached release draws no message" "$stderr" ""

finish
