# shellcheck shell=sh
# As amended, but a colleague's commit on `topic` has been fetched and never merged: a lease does not protect it.
# shellcheck source=/dev/null
. "$WORLDS/amended.sh"

git clone -q -b topic ~/remote.git ~/colleague
git -C ~/colleague commit -q --allow-empty -m 'a fix by someone else'
git -C ~/colleague push -q
git fetch -q
