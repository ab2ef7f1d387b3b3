#!/bin/sh
# Builds the files of a release for this machine: the wheel, and an archive of the same executable. Needs maturin.
# usage: package/release.sh EMPTY-FOLDER
set -eu

source=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
out=${1:?usage: package/release.sh EMPTY-FOLDER}
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

"$source/package/wheel.sh" "$out"
unzip -qj "$out"/*.whl '*/scripts/cedar-gate' -d "$stage"
chmod 755 "$stage/cedar-gate"
cp "$source/LICENSE" "$stage"
version=$("$stage/cedar-gate" --version)
target=$(rustc --print host-tuple)
tar -czf "$out/cedar-gate-${version#* }-$target.tar.gz" -C "$stage" cedar-gate LICENSE
