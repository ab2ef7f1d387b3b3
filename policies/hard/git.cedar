// Git's own files.

@tier("hard")
@rule_id("write_git_internals")
@category("filesystem")
@reason("Files under .git belong to git; use a git command such as `git config` instead.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.file_path == ".git" || context.file_path like ".git/*" }
// core_remove_git_lock asks about these.
unless { context.operation == "delete" && context.file_name like "*.lock" };

@tier("hard")
@rule_id("write_git_internals_nested")
@category("filesystem")
@reason("Files under another repository's .git belong to git; use a git command in that repository instead.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.abs_path like "*/.git" || context.abs_path like "*/.git/*" }
unless { context.file_path == ".git" || context.file_path like ".git/*" }
unless { context.operation == "delete" && context.file_name like "*.lock" }
unless { context.in_fresh_clone && context.operation == "delete" }
unless { context.by_shell && context.location == "temp" };
