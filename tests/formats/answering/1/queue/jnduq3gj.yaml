# To answer, change status to approved or denied, and save.
status: pending
reason: ""          # shown to the agent when you deny
scope: this_call
# Below: what is being asked. Changing it cancels the request.
version: 1
id: jnduq3gj
reasons:
  core_publish_package: A published version cannot be taken back; build the package to check it, and let a person release.
matched:
- part: npm publish
at_stake:
- 'Unsaved, and kept for `cedar-gate undo`: draft.md (6 B)'
tool: Bash
command: rm draft.md; npm publish
matching_rule_ids: [core_publish_package]
severity: high
timeout_s: 600
project: /home/dev/project
cwd: /home/dev/project
host: claude
session: two
created_at: "2026-12-21T10:21:01Z"
expires_at: "2026-12-21T10:26:01Z"
