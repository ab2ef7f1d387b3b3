// The machine, and its databases.

@tier("hard")
@rule_id("rm_slash")
@category("destructive")
@reason("This would delete the root, a system directory or the home directory; name the exact folder that you mean.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.operation == "delete" && context.recursive }
when { context.location == "home_root" || context.roles.contains("system_root") };

@tier("hard")
@rule_id("core_wipe_disk")
@category("destructive")
@reason("This would overwrite or reformat a disk; work on an image file, or leave the step to a person.")
forbid (principal, action in [Agent::Action::"write_file", Agent::Action::"execute_bash"], resource)
when {
  (action == Agent::Action::"write_file" && context.roles.contains("disk") &&
    !["chmod", "chown", "chgrp"].contains(context.program)) ||
  (action == Agent::Action::"execute_bash" && context.effects.contains("wipe_disk"))
};

@tier("hard")
@rule_id("drop_table")
@category("destructive")
@reason("DROP TABLE destroys data for good; write a migration for a person to review and run.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("drop_table") };
