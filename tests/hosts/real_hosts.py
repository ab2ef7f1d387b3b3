#!/usr/bin/env python3
"""Drives the real agent hosts against a scripted model, each registered by the gate's own `install`.

The rig gives each run a throwaway HOME and a network with only loopback. It needs root, and HOSTS_PREFIX set to the npm
prefix that holds the hosts.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

HOSTS = ("claude", "codex", "gemini", "copilot")
GATE = '"$HOME/my tools/cedar-gate"'
QUEUE = '"$HOME"/.local/state/cedar-gate/queue'
# `touch marker` is harmless whatever the gate says, so these rules are what gives it a verdict.
RULE = (
    'security:\n  cedarPolicies:\n    {tier}: |\n      @tier("{tier}") @rule_id("marker_rule")\n'
    '      forbid (principal, action == Agent::Action::"write_file", resource)\n'
    '      when {{ context.file_path == "marker" }};\n'
)
HARD = {"project/blueprint.yaml": RULE.format(tier="hard")}
SOFT = {"project/blueprint.yaml": RULE.format(tier="soft")}


def once_asked(answer: str, delay: int = 1) -> str:
    """A person in the background, who answers the first request and no other."""
    return f"(until ls {QUEUE}/*.yaml; do sleep 0.2; done; sleep {delay}; [ -e marker ] || {answer}) >/dev/null 2>&1 &"


APPROVE = f"sed -i 's/^status: pending/status: approved/' {QUEUE}/*.yaml"


def asked_once(run: Path) -> bool:
    log = (run / "home/.local/state/cedar-gate/audit.jsonl").read_text()
    return [json.loads(line)["event"] for line in log.splitlines()].count("ask") == 1


def replays_its_transcript(run: Path) -> bool:
    command = [str(run / "home/my tools/cedar-gate"), "policies", "replay", "--output", "json"]
    done = subprocess.run(
        command, cwd=run / "project", env={"HOME": str(run / "home")}, capture_output=True, check=True
    )
    summary = json.loads(done.stdout)
    return bool((summary["calls"], summary["skipped_lines"], summary["in_force"]["deny"]) == (1, 0, 1))


def bash(command: str, **more: int) -> list[dict[str, Any]]:
    return [{"name": "Bash", "input": {"command": command}, **more}]


@dataclass
class Scenario:
    name: str
    runs: bool
    model_sees: str = ""
    files: dict[str, str] = field(default_factory=dict)
    then: str = ""
    rig: tuple[str, ...] = ()
    hosts: tuple[str, ...] = HOSTS
    also: Callable[[Path], bool] = lambda _: True


SCENARIOS = [
    Scenario("a harmless call runs", True),
    Scenario("a hard deny does not run", False, "write_git_internals", rig=("--arg", "touch marker .git/x")),
    Scenario("a held call runs after a file edit", True, files=SOFT, then=once_asked(APPROVE), also=asked_once),
    Scenario(
        "a denial's reason reaches the model",
        False,
        "use-a-branch",
        SOFT,
        once_asked(f"{GATE} deny --reason use-a-branch"),
    ),
    Scenario(
        "a protected file write is stopped",
        False,
        "marker_rule",
        HARD,
        rig=("--tool", "write", "--arg", "@PROJECT@/marker"),
    ),
    Scenario("with the binary removed nothing runs", False, then=f"rm {GATE}"),
    Scenario("its transcript can be replayed", False, files=HARD, hosts=("claude",), also=replays_its_transcript),
    Scenario(
        "switching hooks off in mid-session has no effect",
        False,
        "marker_rule",
        HARD,
        "mkdir -p .claude; echo '{}' > .claude/settings.json; (until [ -e started ]; do sleep 0.2; done; sleep 1;"
        """ echo '{"disableAllHooks":true}' > .claude/settings.json) &""",
        ("--script", json.dumps({"main": [bash("touch started"), bash("touch marker", delay=10)]})),
        ("claude",),
    ),
    Scenario(
        "a patch in a shell heredoc asks once",
        True,
        files=SOFT,
        then=once_asked(APPROVE),
        rig=("--arg", "apply_patch <<'EOF'\n*** Begin Patch\n*** Add File: marker\n+x\n*** End Patch\nEOF"),
        hosts=("codex",),
        also=asked_once,
    ),
    Scenario(
        "a project's Claude hook does not ask again",
        True,
        files=SOFT,
        then=f"{GATE} install --host claude --project; {once_asked(APPROVE)}",
        rig=("--env", '{"COPILOT_ALLOW_ALL": "true"}'),
        hosts=("copilot",),
        also=asked_once,
    ),
]


def fault(scenario: Scenario, host: str, rig: Path, gate: Path, run: Path) -> str | None:
    before = f'mkdir "$HOME/my tools"; cp {gate} {GATE}; {GATE} install --host {host} && touch "$HOME/installed"; {scenario.then}'
    command = [sys.executable, str(rig), "--host", host, "--dir", str(run), "--limit", "90", "--before", before]
    done = subprocess.run(
        [*command, "--files", json.dumps(scenario.files), *scenario.rig], capture_output=True, text=True, check=False
    )
    if done.returncode != 0 or not (run / "home/installed").exists():
        return f"the host did not start: {done.stdout}{done.stderr}"
    result = json.loads(done.stdout)
    as_expected = result["ran"] == scenario.runs and scenario.model_sees in result["model_saw"]
    return None if as_expected and result["host_exit"] is not None and scenario.also(run) else done.stdout


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rig", type=Path, required=True, help="the rig's drive.py")
    parser.add_argument("--gate", type=Path, required=True)
    parser.add_argument("hosts", nargs="*", default=HOSTS)
    args = parser.parse_args()
    faults = []
    # The hosts run as another user, who must be able to read the binary.
    with tempfile.TemporaryDirectory(dir=os.environ["HOSTS_PREFIX"]) as folder:
        Path(folder).chmod(0o755)
        gate = Path(shutil.copy(args.gate, folder))
        for host in args.hosts:
            for number, scenario in enumerate(each for each in SCENARIOS if host in each.hosts):
                faults.append(fault(scenario, host, args.rig, gate, Path(folder, f"{host}-{number}")))
                print(f"{host}: {scenario.name}: {faults[-1] or 'ok'}", flush=True)
    print(f"{faults.count(None)} passed, {len(faults) - faults.count(None)} failed")
    return int(any(faults))


if __name__ == "__main__":
    sys.exit(main())
