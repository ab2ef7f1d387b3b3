// Secrets that leave their place. Using one, as in a header or a sourced file, is none of these.

@tier("soft")
@rule_id("core_show_secret")
@severity("high")
@approval_timeout_s("300")
@category("auth")
@reason("This would show a secret to the model; list only the names (`cut -d= -f1`), test that it is set, or use it without printing it.")
forbid (principal, action in [Agent::Action::"read_file", Agent::Action::"execute_bash"], resource)
when {
  (action == Agent::Action::"read_file" && context.secret && context.destination == "model") ||
  (action == Agent::Action::"execute_bash" && context.effects.contains("show_secret"))
};

@tier("soft")
@rule_id("core_send_secret")
@severity("high")
@approval_timeout_s("300")
@category("auth")
@reason("This sends a secret to another machine as data; send a copy without the values, or let a person move it.")
forbid (principal, action in [Agent::Action::"read_file", Agent::Action::"execute_bash"], resource)
when {
  (action == Agent::Action::"read_file" && context.secret && context.destination == "network") ||
  (action == Agent::Action::"execute_bash" && context.effects.contains("send_secret"))
};

@tier("soft")
@rule_id("core_commit_secret")
@severity("high")
@approval_timeout_s("300")
@category("auth")
@reason("This puts a secret into git, which never forgets; add the file to `.gitignore`, and commit an example without the values.")
forbid (principal, action in [Agent::Action::"read_file", Agent::Action::"execute_bash"], resource)
when {
  (action == Agent::Action::"read_file" && context.secret && context.destination == "git") ||
  (action == Agent::Action::"execute_bash" && context.effects.contains("commit_secret"))
};
