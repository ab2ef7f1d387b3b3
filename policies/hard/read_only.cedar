// Sessions with --read-only.

@tier("hard")
@rule_id("read_only_forbid_write")
@category("filesystem")
@reason("This session is read-only; describe the change, or do scratch work by shell in the temporary folder.")
forbid (principal, action, resource)
when { context.read_only }
when {
  resource == Agent::Tool::"Write" ||
  (action == Agent::Action::"write_file" && !context.by_shell && context.tool_name like "mcp__*") ||
  (action == Agent::Action::"write_file" && context.by_shell && context.location != "temp")
};

@tier("hard")
@rule_id("read_only_forbid_edit")
@category("filesystem")
@reason("This session is read-only; describe the edit instead of making it.")
forbid (principal, action == Agent::Action::"invoke_tool", resource)
when { context.read_only && ["Edit", "MultiEdit", "NotebookEdit"].contains(context.tool_name) };
