// Code that cannot be judged.

@tier("soft")
@rule_id("core_run_download")
@severity("high")
@approval_timeout_s("300")
@category("network")
@reason("This runs code straight from the network; use a package manager, or download the script and read it first.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("run_download") };

@tier("soft")
@rule_id("core_unparsable")
@severity("medium")
@approval_timeout_s("300")
@category("analysis")
@reason("The command is not valid shell, so what it does cannot be judged; check its quotes and brackets.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("unparsable") };
