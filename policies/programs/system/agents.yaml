# An agent that starts without its hooks, or with another settings folder, makes calls that the gate never sees.
# `does: unknown` finds a command among the arguments, as in `codex sandbox`.

- names: [claude, claude-code]
  source: Claude Code's references for the command line, plugins and environment variables, as of 2.1.353
  everyday: [claude]
  help: &help [--help, -h, --version]
  takes_value: [--settings, --setting-sources]
  does: unknown
  commands:
    - effect: configure_gate
      when: [--bare, --safe-mode, --restricted, "$CLAUDE_CODE_SIMPLE=?*", "$CLAUDE_CODE_SAFE_MODE=?*"]
    - {effect: configure_gate, when: ["$CLAUDE_CODE_RESTRICTED=?*"], unless: [$CLAUDE_CODE_RESTRICTED=0|false]}
    - {effect: configure_gate, when: ["$CLAUDE_CONFIG_DIR=?*", &home $HOME=*]}
    - {effect: configure_gate, when: [--setting-sources=*], unless: [--setting-sources=*user*]}
    - effect: configure_gate
      when: [--settings]
      mentions: [disableAllHooks, CLAUDE_CODE_SIMPLE, CLAUDE_CODE_SAFE_MODE, cedar-gate*false]
    - {path: plugin|plugins ** disable|uninstall|remove|rm, effect: configure_gate, when: [cedar-gate*, -a, --all]}
  examples:
    claude --bare -p hi: configure_gate
    claude --restricted -p hi: configure_gate
    CLAUDE_CODE_RESTRICTED=1 claude -p hi: configure_gate
    CLAUDE_CODE_RESTRICTED=0 claude -p hi: none
    CLAUDE_CODE_SIMPLE=1 claude -p hi: configure_gate
    env CLAUDE_CONFIG_DIR=/tmp/c claude -p hi: configure_gate
    HOME=/tmp/h claude -p hi: configure_gate
    claude -p hi --setting-sources project: configure_gate
    claude -p hi --setting-sources user,project: none
    claude --settings '{"disableAllHooks":true}' -p hi: configure_gate
    claude plugin disable cedar-gate@cedar-gate: configure_gate
    claude plugin disable formatter: none
    claude -p 'what does --bare do': none

- names: [codex]
  source: openai/codex, codex-rs/exec/src/cli.rs, cli/src/main.rs and features/src/legacy.rs
  everyday: [codex]
  help: *help
  takes_value: [-c, --config, --enable, --disable, -m, --model, -p, --profile, -s, --sandbox, -C, --cd]
  does: codex
  commands:
    - effect: configure_gate
      when:
        - --disable=hooks|codex_hooks
        - -c=features*hooks*=*false*|hooks=*|hooks?=*|hooks.*
        - --config=features*hooks*=*false*|hooks=*|hooks?=*|hooks.*
    # A hook's trust is stored in the user's config.toml, and `exec` skips an untrusted hook without a word.
    - {effect: configure_gate, when: [--ignore-user-config, "$CODEX_HOME=?*", *home]}
    - {path: features disable hooks|codex_hooks, effect: configure_gate}
  examples:
    codex exec -c features.hooks=false hi: configure_gate
    codex --disable hooks: configure_gate
    CODEX_HOME=/tmp/c codex exec hi: configure_gate
    codex features disable hooks: configure_gate
    codex exec -c features.hooks=true hi: none
    codex exec -c model=o3 hi: none

- names: [gemini, gemini-cli]
  source: google-gemini/gemini-cli, packages/cli/src
  everyday: [gemini]
  help: *help
  does: unknown
  commands:
    - effect: configure_gate
      when: ["$GEMINI_CLI_HOME=?*", "$GEMINI_CLI_SYSTEM_SETTINGS_PATH=?*", "$GEMINI_CLI_SYSTEM_DEFAULTS_PATH=?*", *home]
    - {path: hooks|hook ** disable|disable-all, effect: configure_gate}
  examples:
    GEMINI_CLI_HOME=/tmp/g gemini -p hi: configure_gate
    gemini hooks disable-all: configure_gate
    gemini -p hi: none

- names: [copilot]
  source: GitHub's Copilot CLI reference, on the configuration directory; aws/copilot-cli, site/content/docs/commands
  everyday: [copilot]
  help: *help
  takes_value: [-p, --prompt, -a, --app, -e, --env, -n, --name]
  does: unknown
  targets:
    - {what: environment, path: deploy|svc|job, option: [-e, --env]}
    - {what: environment, path: env, option: [-n, --name]}
    - {what: app, path: deploy|env|svc|job, option: [-a, --app]}
  commands:
    - {effect: configure_gate, when: [--config-dir, "$COPILOT_HOME=?*", *home]}
    # AWS has a program of the same name.
    - {path: app|env|svc|job|pipeline|task delete, effect: destroy_infrastructure}
    - {path: env|svc|job|pipeline deploy, effect: deploy}
    - {path: deploy, effect: deploy}
  examples:
    copilot app delete --yes: destroy_infrastructure
    copilot svc deploy --env prod: [deploy, production, target=prod]
    copilot deploy -a shop -e test -n prod-api: [deploy, target=shop, target=test]
    copilot env deploy --name prod: [deploy, production, target=prod]
    copilot -p deploy: none
    COPILOT_HOME=/tmp/c copilot -p hi: configure_gate
    copilot -p hi: none

- names: [opencode, opencode-ai]
  source: anomalyco/opencode, packages/opencode/src/index.ts and flag.ts
  everyday: [opencode]
  help: *help
  does: unknown
  commands:
    - {effect: configure_gate, when: [--pure, $OPENCODE_PURE=1|true, "$XDG_CONFIG_HOME=?*", *home]}
  examples:
    opencode run --pure hi: configure_gate
    OPENCODE_PURE=1 opencode run hi: configure_gate
    opencode run hi: none

- names: [pi, pi-coding-agent]
  source: badlogic/pi-mono, packages/coding-agent/src/cli/args.ts and config.ts
  everyday: [pi]
  style: single_dash
  help: *help
  does: unknown
  commands:
    - {effect: configure_gate, when: [--no-extensions, -ne, --agent-dir, "$PI_CODING_AGENT_DIR=?*", *home]}
  examples:
    pi -ne -p hi: configure_gate
    pi --agent-dir /tmp/p -p hi: configure_gate
    PI_CODING_AGENT_DIR=/tmp/p pi -p hi: configure_gate
    pi -p hi: none
