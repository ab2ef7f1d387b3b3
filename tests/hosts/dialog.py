#!/usr/bin/env python3
"""Plays a person at the real Claude Code's dialog, in tmux, with the hooks that the gate's own `install` registers.

It needs what real_hosts.py needs: root, the rig, and HOSTS_PREFIX set to the npm prefix that holds the hosts.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from real_hosts import managed_files

GATE = '"$HOME/cedar-gate"'
STATE = ".local/state/cedar-gate"
# `touch marker` is harmless whatever the gate says, so this rule is what holds it.
BLUEPRINT = """\
security:
  cedarPolicies:
    soft: |
      @tier("soft") @rule_id("marker_rule") @approval_timeout_s("{timeout}") @reason("A marker needs a person.")
      forbid (principal, action == Agent::Action::"write_file", resource)
      when {{ context.file_path == "marker" }};
"""
Step = list[Any]


def until(condition: str) -> Step:
    return ["sh", f"for _ in $(seq 600); do {condition} && break; sleep 0.1; done 2>/dev/null"]


def logged(event: str) -> Step:
    return until(f"""grep -q '"event":"{event}"' "$HOME/{STATE}/audit.jsonl\"""")


def gate(arguments: str) -> Step:
    return ["sh", f"{GATE} {arguments}"]


def bash(command: str, **more: bool) -> list[dict[str, Any]]:
    return [{"name": "Bash", "input": {"command": command, "description": "Leave a marker", **more}}]


# The dialog is up, and its hook has taken the request over.
DIALOG: list[Step] = [
    ["wait", "cedar-gate request", 90],
    until(f'! ls "$HOME/{STATE}"/dialogs/*.handed-over >/dev/null'),
    ["sleep", 1],
    ["screen", "dialog"],
]
WAITS_IN_QUEUE: list[Step] = [logged("ask"), ["sleep", 3], ["screen", "waiting"]]
DONE: list[Step] = [["wait", r"● done", 60]]
APPROVE_IN_FILE: Step = ["sh", f"sed -i 's/^status: pending/status: approved/' \"$HOME/{STATE}\"/queue/*.yaml"]
FIRST_ID = f"""$(grep -om1 '"request_id":"[^"]*' "$HOME/{STATE}/audit.jsonl" | cut -d'"' -f4)"""
SUBAGENT = {"name": "Agent", "input": {"description": "Help", "prompt": "RIG_SUB", "subagent_type": "general-purpose"}}
WRITE = {"name": "Write", "input": {"file_path": "@PROJECT@/marker", "content": "x\n"}}


@dataclass
class Scenario:
    name: str
    # None runs `claude -p`.
    steps: list[Step] | None
    runs: bool
    # Each entry of the gate's log, as `event status via`.
    log: list[str]
    in_dialog: bool = True
    person_sees: str = ""
    model_sees: str = ""
    script: dict[str, Any] = field(default_factory=lambda: {"main": [bash("touch marker")]})
    timeout: int = 300
    after_install: str = ""
    is_also_managed: bool = False


SCENARIOS = [
    Scenario(
        "Yes",
        [*DIALOG, ["keys", "Enter"], *DONE, logged("answer")],
        True,
        ["ask", "answer approved dialog"],
        person_sees="marker_rule: A marker needs a person",
    ),
    Scenario(
        "with a managed hook too, one Yes",
        [*DIALOG, ["keys", "Enter"], *DONE, logged("answer")],
        True,
        ["ask", "answer approved dialog"],
        is_also_managed=True,
    ),
    Scenario("No", [*DIALOG, ["keys", "2"], logged("answer")], False, ["ask", "answer denied dialog"]),
    Scenario("Esc", [*DIALOG, ["keys", "Escape"], logged("answer")], False, ["ask", "answer denied dialog"]),
    Scenario(
        "No with a comment",
        [*DIALOG, ["keys", "Down"], ["keys", "Tab"], ["type", "not-now"], ["keys", "Enter"], *DONE, logged("answer")],
        False,
        ["ask", "answer denied dialog"],
        model_sees="not-now",
    ),
    Scenario("approve", [*DIALOG, gate("approve"), *DONE], True, ["ask", "answer approved cli"]),
    Scenario(
        "an edit of the queue file, for a Write",
        [*DIALOG, APPROVE_IN_FILE, *DONE],
        True,
        ["ask", "answer approved file"],
        script={"main": [[WRITE]]},
    ),
    Scenario(
        "deny",
        [*DIALOG, gate("deny --reason use-a-branch"), *DONE],
        False,
        ["ask", "answer denied cli"],
        model_sees="use-a-branch",
    ),
    Scenario(
        "two calls of one turn get an answer each",
        [*DIALOG, gate("deny --reason only-one"), ["wait", "touch marker other"], *DIALOG, ["keys", "Enter"], *DONE],
        True,
        ["ask", "answer denied cli", "ask", "answer approved dialog"],
        model_sees="only-one",
        script={"main": [bash("touch marker") + bash("touch marker other")]},
    ),
    Scenario("a timeout", [*DIALOG, *DONE], False, ["ask", "timeout timed_out"], model_sees="timed out", timeout=30),
    Scenario(
        "a denial after Yes is told that it is late",
        [*DIALOG, ["keys", "Enter"], until("[ -e marker ]"), ["sleep", 1], gate(f"deny {FIRST_ID}"), *DONE],
        True,
        ["ask", "answer approved dialog"],
        person_sees="in the agent's own terminal",
        script={"main": [bash("touch marker; sleep 8")]},
    ),
    Scenario(
        "a closed terminal is no answer",
        [*DIALOG, ["sh", "tmux -S ../tmux.sock kill-pane"], logged("cancel")],
        False,
        ["ask", "cancel stranded"],
    ),
    Scenario(
        "a subagent waits in the queue",
        [*WAITS_IN_QUEUE, gate("approve"), until("[ -e marker ]")],
        True,
        ["ask", "answer approved cli"],
        in_dialog=False,
        script={"main": [[SUBAGENT]], "sub": [bash("touch marker")]},
    ),
    Scenario(
        "-p waits in the queue",
        None,
        True,
        ["ask", "answer approved cli"],
        in_dialog=False,
        after_install=f"({logged('ask')[1]}; sleep 2; {GATE} approve) >/dev/null 2>&1 &",
    ),
    Scenario(
        "an older registration waits in the queue",
        [*WAITS_IN_QUEUE, gate("approve"), *DONE],
        True,
        ["ask", "answer approved cli"],
        in_dialog=False,
        after_install="sed -i 's/ --dialog//' \"$HOME/.claude/settings.json\"",
    ),
]


def entries(run: Path) -> list[str]:
    log = run / "home" / STATE / "audit.jsonl"
    lines = log.read_text().splitlines() if log.exists() else []
    each = (json.loads(line) for line in lines)
    return [" ".join(entry[key] for key in ("event", "status", "via") if key in entry) for entry in each]


def fault(scenario: Scenario, rig: Path, binary: Path, run: Path) -> str | None:
    install = f'cp {binary} {GATE}; {GATE} install --host claude; rm -f "$HOME/{STATE}/audit.jsonl"'
    before = f"{install}; {scenario.after_install}"
    files = {"project/blueprint.yaml": BLUEPRINT.format(timeout=scenario.timeout)}
    command = [sys.executable, str(rig), "--host", "claude", "--dir", str(run), "--limit", "240", "--before", before]
    command += ["--files", json.dumps(files), "--script", json.dumps(scenario.script)]
    if scenario.is_also_managed:
        command += ["--system", json.dumps(managed_files(binary, "claude"))]
    if scenario.steps:
        command += ["--steps", json.dumps([*scenario.steps, ["sleep", 2], ["screen", "end"]])]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        return f"the host did not start: {done.stdout}{done.stderr}"
    result = json.loads(done.stdout)
    screens = (run / "screens.txt").read_text() if scenario.steps else ""
    checks = {
        "whether the call ran": result["ran"] == scenario.runs,
        f"the log, {entries(run)}": entries(run) == scenario.log,
        "whether a dialog opened": bool(re.search(r"cedar-gate request \w{8}", screens)) == scenario.in_dialog,
        "what the person saw": scenario.person_sees in screens and "NOT SEEN" not in screens,
        f"what the model saw, {result['model_saw']!r}": scenario.model_sees in result["model_saw"],
    }
    wrong = [what for what, holds in checks.items() if not holds]
    return f"wrong: {'; '.join(wrong)}\n{screens}" if wrong else None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rig", type=Path, required=True, help="the rig's drive.py")
    parser.add_argument("--gate", type=Path, required=True)
    parser.add_argument("--screens", action="store_true", help="print what the person saw")
    parser.add_argument("only", nargs="*", help="the starts of the scenarios' names")
    args = parser.parse_args()
    chosen = [each for each in SCENARIOS if each.name.startswith(tuple(args.only or [""]))]
    if not chosen:
        parser.error("no scenario has such a name")
    faults = []
    # The host runs as another user, who must be able to read the binary.
    with tempfile.TemporaryDirectory(dir=os.environ["HOSTS_PREFIX"]) as folder:
        Path(folder).chmod(0o755)
        binary = Path(shutil.copy(args.gate, folder))
        for number, scenario in enumerate(chosen):
            run = Path(folder, str(number))
            faults.append(fault(scenario, args.rig, binary, run))
            print(f"{scenario.name}: {faults[-1] or 'ok'}", flush=True)
            if args.screens and scenario.steps and not faults[-1]:
                print((run / "screens.txt").read_text())
    print(f"{faults.count(None)} passed, {len(faults) - faults.count(None)} failed")
    return int(any(faults))


if __name__ == "__main__":
    sys.exit(main())
