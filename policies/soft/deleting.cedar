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
when { ["home", "system", "outside", "remote"].contains(context.location) }
unless { context.stakes.contains("regenerable") }
// A search or a pattern that takes only some files of a tool's folder.
unless { context.stakes.contains("tool_folder") && context.loss == "kept" && !context.stakes.contains("personal") };

@tier("soft")
@rule_id("core_delete_personal")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("These are a person's own files, outside any work tree; leave them, or say which should go.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.stakes.containsAny(["personal", "to_temp"]) }
// That is for `core_delete_outside`.
unless { context.recursive && ["home", "system", "outside"].contains(context.location) };

@tier("soft")
@rule_id("core_lose_work")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("This destroys something unsaved of which no copy can be kept; move it aside instead, or let a person decide.")
forbid (principal, action in [Agent::Action::"write_file", Agent::Action::"execute_bash"], resource)
when { context.loss == "lost" }
// Git may name no file, so its command is what is judged.
when { if context.program == "git" then action == Agent::Action::"execute_bash" else action == Agent::Action::"write_file" };

@tier("soft")
@rule_id("core_delete_unknown")
@severity("medium")
@approval_timeout_s("300")
@category("destructive")
@reason("The command does not show what this recursive delete removes; write the path out.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive && context.location == "unknown" };
