#!/usr/bin/env bash
# Unpacks a real ntfy server as FOLDER/ntfy, from Debian 13 and this machine's own mirror. It installs nothing.
set -euo pipefail

folder=${1:?usage: fetch-ntfy.sh FOLDER}
[ ! -x "$folder/ntfy" ] || exit 0
mkdir -p "$folder"
folder=$(cd "$folder" && pwd)

# shellcheck disable=SC2016 # apt fills in the field
mirror=${DEBIAN_MIRROR:-$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m1 '/debian/$' || true)}
keyring=/usr/share/keyrings/debian-archive-keyring.gpg
if [ -z "$mirror" ] || [ ! -f "$keyring" ]; then
  echo "fetch-ntfy.sh needs a Debian mirror (set DEBIAN_MIRROR) and the package debian-archive-keyring" >&2
  exit 1
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir -p parts lists/partial cache
echo "deb [signed-by=$keyring] $mirror trixie main" >sources.list
apt=(apt-get -qq -o "Dir::Etc::sourcelist=$scratch/sources.list" -o "Dir::Etc::sourceparts=$scratch/parts"
  -o "Dir::State::lists=$scratch/lists" -o "Dir::Cache=$scratch/cache" -o Acquire::Languages=none)
"${apt[@]}" update
"${apt[@]}" download ntfy
dpkg-deb -x ntfy_*.deb unpacked
install unpacked/usr/bin/ntfy "$folder/ntfy"
