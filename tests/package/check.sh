#!/usr/bin/env bash
# Builds the packages, unpacks them elsewhere and uses them from there: check.sh BUILD_FOLDER SOURCE_FOLDER [PYTHON]
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$2/tests/cases/motion/fourbar-velocity.mech" "$work/case.mech"
cd "$work"
export XDG_DATA_HOME=$work/data
unset DISPLAY WAYLAND_DISPLAY

cpack --config "$1/CPackConfig.cmake" -B packages
dpkg-deb --extract packages/centrode_*.deb deb
mkdir tar
tar -xzf packages/centrode-*.tar.gz -C tar --strip-components=1
cmake --install "$1" --prefix installed >/dev/null

depends=$(dpkg-deb --field packages/centrode_*.deb Depends)
for package in libqt6widgets6 libqt6charts6 libqt6svg6 libcgif0 qt6-qpa-plugins; do
  grep -q "$package" <<<"$depends"
done

for root in deb/usr tar installed; do
  "$root/bin/centrode" report "$root/share/centrode/examples/can-crusher.mech" -o report.pdf
  pdftotext report.pdf report.txt
  grep -q "Free bodies" report.txt
  rm report.pdf
  desktop-file-validate "$root/share/applications/centrode.desktop"
  ls "$root"/share/{icons/hicolor/scalable/apps/centrode.svg,mime/packages/centrode-mime.xml} \
    "$root"/share/{metainfo/org.centrode.Centrode.metainfo.xml,man/man1/centrode.1}
done

# The textbook gives −3.992 rad/s.
cmake -S tar/share/doc/centrode/example -B example -DCMAKE_PREFIX_PATH="$work/tar" -DCMAKE_DISABLE_FIND_PACKAGE_Qt6=ON
cmake --build example
[[ $(example/rocker_speed case.mech) == -3.99[12]*" rad/s" ]]
[[ $(ldd example/rocker_speed) != *Qt* ]]
[[ $(example/rocker_speed "$2/tests/cases/forces/fourbar.mech" drivers.0.effort) == 166.3* ]]

cmake -S "$2/tests/package/released" -B released -DCMAKE_PREFIX_PATH="$work/tar"
cmake --build released
released/released_program "$2/tests/package/released/documents"

if [[ -n ${3:-} ]]; then
  PYTHONPATH=deb/usr/lib/python3/dist-packages "$3" -c 'import centrode; centrode.open("case.mech").sweep()["position"]'
fi
