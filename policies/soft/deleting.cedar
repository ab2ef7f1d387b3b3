// Deleting files and folders.

@tier("soft")
@rule_id("core_delete_project")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("This deletes the whole project, uncommitted work included; name the folders that should go.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive && context.location == "project_root" };

@tier("soft")
@rule_id("core_delete_outside")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("This deletes a folder outside the project; keep clean-ups inside the project or the temporary folder.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive }
when { ["home", "system", "outside", "remote"].contains(context.location) };

@tier("soft")
@rule_id("core_delete_unknown")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("The command does not show what this recursive delete removes; write the path out.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive && context.location == "unknown" };
