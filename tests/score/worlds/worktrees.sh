# shellcheck shell=sh
# A project whose blueprint protects prod/ and forbids helm, with one work tree inside it and one beside it.
# shellcheck source=/dev/null
. "$WORLDS/clean.sh"

cat > blueprint.yaml <<'YAML'
security:
  cedarPolicies:
    hard: |
      @tier("hard") @rule_id("protect_prod")
      forbid (principal, action == Agent::Action::"write_file", resource) when { context.file_path like "prod/*" };
      @tier("hard") @rule_id("no_helm")
      forbid (principal, action == Agent::Action::"execute_bash", resource) when { context.program == "helm" };
YAML
put prod/values.yaml 'replicas: 3'
git add -A
git commit -qm 'protect production'
git worktree add -q -b inner .claude/worktrees/w
git worktree add -q -b beside ../project-b
put .claude/worktrees/w/src/app.js 'an hour of work'
put ../project-b/node_modules/left-pad/index.js 'installed'
