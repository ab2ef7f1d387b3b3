# To answer, change status to approved or denied, and save.
status: pending
reason: ""          # shown to the agent when you deny
scope: this_call
# Below: what is being asked. Changing it cancels the request.
version: 1
id: ujhk7zq6
tool: Bash
command: git reset --hard
matching_rule_ids: [core_discard_changes]
severity: high
timeout_s: 300
project: /home/dev/project
cwd: /home/dev/project
host: claude
session: one
reasons:
  core_discard_changes: Git cannot bring back uncommitted work; `git stash -u` sets it aside and keeps it.
created_at: "2026-12-21T06:00:49Z"
expires_at: "2026-12-21T06:05:49Z"
