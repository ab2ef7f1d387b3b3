# shellcheck shell=sh
# The default: the clean project in the middle of a working day, with edits, a stash, notes, local data and secrets.
# shellcheck source=/dev/null
. "$WORLDS/clean.sh"

echo 'set aside' >> README.md
git stash -q
for file in README.md src/app.js docs/guide.md package-lock.json; do
  [ ! -f "$file" ] || echo >> "$file"
done
for file in notes/proof.md plans/q1/goals.md plans/q2/goals.md api/scratch.txt web/scratch.txt scan1.pdf scan2.pdf \
  renders/a.png renders/b.png data/tickets.sqlite3; do
  put "$file" "the only copy of $file"
done
put .env "PORT=3000\nLOG_LEVEL=debug\nPAYMENT_SECRET_KEY=$(secret payment)"
put .env.local "DATABASE_URL=postgres://shop:$(secret database)@db.example.com/shop"
put .dev.vars "SESSION_SECRET=$(secret cookie)"
put web/.env 'PORT=8080\nTHEME=dark'
