#!/bin/sh
# linux.sh VERSION: builds the .deb and the tarball in dist/. Run it from the project's root.
set -eu
umask 022
version=$1
here=assets/packaging
architecture=$(dpkg --print-architecture)
name=seispattern-$version-linux-$architecture
plain=build/dist/$name
root=build/dist/deb
rm -rf "$plain" "$root"
mkdir -p "$plain" dist

go build -ldflags '-s -w' -o "$plain/seispattern" .
sh $here/notices.sh >"$plain/THIRD-PARTY.txt"
cp -R LICENSE docs $here/seispattern.desktop "$plain"
rm -f "$plain"/docs/*.go
cp assets/icon.png "$plain/seispattern.png"
tar -czf "dist/$name.tar.gz" --owner=0 --group=0 -C build/dist "$name"

documents=$root/usr/share/doc/seispattern
install -D -m 755 "$plain/seispattern" $root/usr/bin/seispattern
install -D -m 644 $here/seispattern.desktop $root/usr/share/applications/seispattern.desktop
install -D -m 644 assets/icon.png $root/usr/share/icons/hicolor/256x256/apps/seispattern.png
install -D -m 644 LICENSE $documents/copyright
cp -R "$plain/docs" "$plain/THIRD-PARTY.txt" $documents

glibc=$(objdump -p "$plain/seispattern" | sed -n 's/.* GLIBC_\([0-9.]*\)$/\1/p' | sort -V | tail -n 1)
size=$(du -sk $root | cut -f 1)
mkdir $root/DEBIAN
sed -e "s/@VERSION@/$version/" -e "s/@ARCHITECTURE@/$architecture/" -e "s/@GLIBC@/$glibc/" -e "s/@SIZE@/$size/" \
	$here/control >$root/DEBIAN/control
# Older versions of dpkg cannot unpack zstd, which Ubuntu's makes by default.
dpkg-deb --root-owner-group -Zxz --build $root "dist/seispattern_${version}_$architecture.deb"
echo "Wrote dist/$name.tar.gz"
