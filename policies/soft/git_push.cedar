// Pushing.

@tier("soft")
@rule_id("force_push_any")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("A forced push overwrites commits on the remote; push new commits, or push to a new branch.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("force_push") }
// A lease over the branch's own commits loses no one's work, unless the branch is one that others build on.
unless {
  context.stakes.contains("own_commits") && !context.stakes.contains("default_branch") &&
  !["main", "master", "prod"].contains(context.push_branch) && !(context.push_branch like "release/*")
}
unless { context.flags.containsAny(["--dry-run", "-n", "--help", "-h"]) };

@tier("soft")
@rule_id("force_push_main")
@severity("high")
@approval_timeout_s("600")
@category("destructive")
@reason("This rewrites the history that everyone builds on; use `git revert` and open a pull request.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("force_push") }
when { ["main", "master", "prod", "*"].contains(context.push_branch) || context.stakes.contains("default_branch") }
unless { context.flags.containsAny(["--dry-run", "-n", "--help", "-h"]) };

@tier("soft")
@rule_id("push_to_protected_branch")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("This pushes straight to a protected branch; push a topic branch and open a pull request.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when {
  ["main", "master", "prod", "*"].contains(context.push_branch) || context.push_branch like "release/*" ||
  context.stakes.contains("default_branch")
}
unless { context.flags.containsAny(["--dry-run", "-n", "--help", "-h"]) };

@tier("soft")
@rule_id("core_push_unknown")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("The command does not show which branch this pushes to, and it may be a protected one; write the branch out.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.stakes.contains("unknown_branch") && !context.effects.contains("force_push") }
unless { context.flags.containsAny(["--dry-run", "-n"]) };

@tier("soft")
@rule_id("core_delete_remote_branch")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("Others may rely on a remote branch or tag; delete only the local one, and leave the remote to a person.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("delete_remote_branch") }
unless { context.program == "git" && context.flags.containsAny(["--dry-run", "-n", "--help", "-h"]) };
