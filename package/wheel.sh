#!/bin/sh
# Builds a wheel that holds the executable, linked as install.sh links it. Needs maturin.
# usage: package/wheel.sh [OUT-FOLDER]
set -eu

source=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
out=${1:-${CARGO_TARGET_DIR:-$source/target}/wheels}
build() { maturin build --release --locked --manifest-path "$source/Cargo.toml" --out "$out" "$@"; }

flags=$("$source/package/link-flags.sh")
if [ -n "$flags" ]; then
  # shellcheck disable=SC2086 # several flags
  build -- $flags && exit 0
  echo "wheel.sh: the static build failed, so the usual one is tried." >&2
fi
build
