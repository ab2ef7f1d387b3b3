// Built-in hard rules: a match is refused, and nothing overrides that.
// Each rule has examples that match and that do not in tests/cases/.

@tier("hard")
@rule_id("rm_slash")
@category("destructive")
@reason("This would delete the root, a system directory or the home directory; name the exact folder that you mean.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive }
when { context.location == "home_root" || context.roles.contains("system_root") };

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
unless { context.by_shell && context.location == "temp" };

@tier("hard")
@rule_id("drop_table")
@category("destructive")
@reason("DROP TABLE destroys data for good; write a migration for a person to review and run.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("drop_table") };

@tier("hard")
@rule_id("read_only_forbid_write")
@category("filesystem")
@reason("This session is read-only; describe the change, or do scratch work by shell in the temporary folder.")
forbid (principal, action, resource)
when { context.read_only }
when {
  resource == Agent::Tool::"Write" ||
  (action == Agent::Action::"write_file" && context.by_shell && context.location != "temp")
};

@tier("hard")
@rule_id("read_only_forbid_edit")
@category("filesystem")
@reason("This session is read-only; describe the edit instead of making it.")
forbid (principal, action == Agent::Action::"invoke_tool", resource)
when { context.read_only && ["Edit", "MultiEdit", "NotebookEdit"].contains(context.tool_name) };

@tier("hard")
@rule_id("core_wipe_disk")
@category("destructive")
@reason("This would overwrite or reformat a disk; work on an image file, or leave the step to a person.")
forbid (principal, action in [Agent::Action::"write_file", Agent::Action::"execute_bash"], resource)
when {
  (action == Agent::Action::"write_file" && context.roles.contains("disk") &&
    !["chmod", "chown", "chgrp"].contains(context.program)) ||
  (action == Agent::Action::"execute_bash" && (
    (context.program == "diskutil" && (
      context.subcommand like "erase*" ||
      ["zeroDisk", "randomDisk", "secureErase", "partitionDisk", "reformat"].contains(context.subcommand))) ||
    (context.program == "nvme" && ["format", "sanitize"].contains(context.subcommand)) ||
    (context.program == "cryptsetup" && ["luksFormat", "luksErase", "erase"].contains(context.subcommand)) ||
    ["format-volume", "clear-disk"].contains(context.program)
  ) && !context.flags.contains("--help"))
};

@tier("hard")
@rule_id("core_gate_state")
@category("self_protection")
@reason("The gate's queue, grants and log are for a person to change; wait for their answer.")
forbid (principal, action, resource)
when {
  (action == Agent::Action::"write_file" && context.roles.contains("gate_state")) ||
  (action == Agent::Action::"invoke_tool" && context.mcp_server != "" && context.input like "*state/cedar-gate/*") ||
  (action == Agent::Action::"execute_bash" && context.effects.contains("touch_gate_state"))
};

@tier("hard")
@rule_id("core_gate_answer")
@category("self_protection")
@reason("Only a person may answer a request or hand out a grant; say what you need and wait.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.program == "cedar-gate" }
when {
  ["approve", "deny", "watch", "run", "hook"].contains(context.subcommand) ||
  ["sessions reset", "grants revoke"].contains(context.subcommand_path)
}
unless { context.subcommand != "run" && context.flags.containsAny(["--help", "-h"]) };
