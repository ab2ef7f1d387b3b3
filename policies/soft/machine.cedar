// The machine, and what else runs on it.

@tier("soft")
@rule_id("core_system_permissions")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("Changing owners or modes across a system or home directory cannot be undone; name the files that need it.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.recursive && ["chmod", "chown", "chgrp"].contains(context.program) }
when { context.location == "home_root" || context.roles.contains("system_root") };

@tier("soft")
@rule_id("core_format_unknown")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("The command does not show which device it formats; write the path out.")
forbid (principal, action == Agent::Action::"write_file", resource)
when { context.location == "unknown" }
when { context.program like "mkfs*" || ["mke2fs", "mkswap", "wipefs", "blkdiscard", "sgdisk"].contains(context.program) };

@tier("soft")
@rule_id("core_remove_volumes")
@severity("high")
@approval_timeout_s("300")
@category("destructive")
@reason("Volumes hold data that no rebuild restores; stop the containers and keep their volumes.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("remove_volumes") };
