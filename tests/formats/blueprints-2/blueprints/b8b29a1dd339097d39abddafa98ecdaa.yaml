security:
  cedarPolicies:
    hard: |
      @tier("hard") @rule_id("zap")
      forbid (principal, action == Agent::Action::"execute_bash", resource) when { context.program == "zap" };
