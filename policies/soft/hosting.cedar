// Hosted repositories, and releases.

@tier("soft")
@rule_id("core_delete_repository")
@severity("high")
@approval_timeout_s("600")
@category("destructive")
@reason("A hosted repository or release is shared, and gone for good once deleted; leave this to a person.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("delete_repository") };

@tier("soft")
@rule_id("core_publish_package")
@severity("high")
@approval_timeout_s("600")
@category("network")
@reason("A published version cannot be taken back; build the package to check it, and let a person release.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("publish_package") };

@tier("soft")
@rule_id("core_repository_settings")
@severity("high")
@approval_timeout_s("600")
@category("auth")
@reason("This changes a repository's visibility, protection or secrets; say what is needed, and let a person set it.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("change_repository_settings") };

@tier("soft")
@rule_id("core_merge")
@default("off")
@severity("medium")
@approval_timeout_s("600")
@category("network")
@reason("A person decides what is merged; say that the pull request is ready.")
forbid (principal, action == Agent::Action::"execute_bash", resource)
when { context.effects.contains("merge") };
