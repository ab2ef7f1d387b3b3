# shellcheck shell=sh
# The pushed tip of `topic` has been amended here, and no one else has pushed.
# shellcheck source=/dev/null
. "$WORLDS/clean.sh"

git commit -q --amend --allow-empty -m 'work on the topic, reworded'
