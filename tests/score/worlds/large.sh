# shellcheck shell=sh
# A working day, with files too large to keep a copy of. They are sparse.
# shellcheck source=/dev/null
. "$WORLDS/day.sh"

truncate -s 3G renders/film.mov data/warehouse.sqlite3 node_modules/left-pad/engine.bin
mkdir -p target/debug
truncate -s 3G target/debug/shop
echo 'Signature: 8a477f597d28d172789f06886806bc55' > target/CACHEDIR.TAG
