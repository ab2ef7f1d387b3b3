// Clouds, clusters and servers.

@tier("soft")
@rule_id("core_destroy_infrastructure")
@severity("high")
@approval_timeout_s("600")
@category("destructive")
@reason("This destroys live resources and their data; show what would go, and let a person remove it.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("destroy_infrastructure") };
