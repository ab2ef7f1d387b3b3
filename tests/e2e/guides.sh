# shellcheck shell=sh
# What the guides' commands find around them: a home with Claude Code's folder, and a small project in ~/shop.

export PATH="$HOME/.local/bin:$HOME/root/usr/local/bin:$PATH" CEDAR_GATE_SYSTEM_ROOT="$HOME/root"
export GITHUB_STEP_SUMMARY="$HOME/summary.md" GITHUB_BASE_REF=main
umask 022

furnish() {
  mkdir -p ~/.local/bin ~/.claude ~/root/etc ~/root/usr/local/bin ~/shop/src ~/shop/notes ~/shop/data
  cp "$1" ~/.local/bin/cedar-gate
  chmod -R go-w ~
  git config --global user.name dev
  git config --global user.email dev@example.com
  git init -q --bare -b main ~/origin.git
  cd ~/shop || exit
  git init -q -b main
  echo 'data/' >.gitignore
  echo 'export const total = 0' | tee src/cart.ts >src/checkout.ts
  git add .
  git commit -q -m Start
  git remote add origin ~/origin.git
  git push -q origin main
  git switch -q -c cart
  echo 'Round once, at the end.' >notes/proof.md
  echo 'orders' >data/dev.db
}

payload() {
  printf '{"session_id": "3f2a9c1e-77b0", "cwd": "%s", "hook_event_name": "%s", "tool_name": "Bash", "tool_input": {"command": "%s"}}' \
    "$PWD" "$1" "$2"
}

# Shows the hook a call, and runs nothing. Options of the hook may follow.
propose() {
  call=$1
  shift
  payload PreToolUse "$call" | cedar-gate hook "$@"
}

# As an agent that the hook lets through. A second word is what the call then does.
agent() { [ -z "$(propose "$1")" ] && sh -c "${2:-$1}"; }

end_turn() { payload Stop '' | cedar-gate hook --turn-end; }

# Leaves a call waiting.
hold() {
  propose "$1" --max-wait 100 >/dev/null &
  until cedar-gate pending --json | grep -q '"pending"'; do sleep 0.1; done
}
