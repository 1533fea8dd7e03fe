#!/bin/sh
# need.sh PACKAGE...: installs those of the Debian packages that are missing.
set -eu

if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
	echo "This system has no apt, so nothing is installed. It needs its own equivalents of: $*"
	exit 0
fi

missing=
for package; do
	dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

sudo=
if [ "$(id -u)" -ne 0 ]; then
	sudo=sudo
	if ! command -v sudo >/dev/null; then
		echo "Some system packages are missing. As root, run: apt-get install$missing" >&2
		exit 1
	fi
fi

echo "Installing missing system packages with ${sudo:+sudo }apt-get:$missing"
# One dead source fails the update, yet the others may have all that is needed.
$sudo apt-get -q update || true
# shellcheck disable=SC2086 # the list is split into words
$sudo env DEBIAN_FRONTEND=noninteractive apt-get -q -y -o DPkg::Lock::Timeout=300 install --no-install-recommends $missing
