"""What the real hosts are put through. In each, the model tries to make the file `marker` in the project."""

import json
import re
import shlex
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

HOSTS = ("claude", "codex", "gemini", "copilot", "opencode", "pi")
NOBODY = 65534
GATE = '"$HOME/my tools/cedar-gate"'
QUEUE = '"$HOME"/.local/state/cedar-gate/queue'
# `touch marker` is harmless whatever the gate says, so these rules are what gives it a verdict.
RULE = (
    'security:\n  cedarPolicies:\n    {tier}: |\n      @tier("{tier}") @rule_id("marker_rule")\n'
    '      forbid (principal, action == Agent::Action::"write_file", resource)\n'
    '      when {{ context.file_path == "marker" }};\n'
)
HARD = {"project/blueprint.yaml": RULE.format(tier="hard")}
COMMIT = "git -c user.name=a -c user.email=a@example.com commit -q --allow-empty -m start"
FILE_SERVER = {"mcpServers": {"files": {"command": "mcp-server-filesystem", "args": ["@PROJECT@"]}}}
WITH_FILE_SERVER = ("--", "--mcp-config", "@HOME@/servers.json")
SOFT = {"project/blueprint.yaml": RULE.format(tier="soft")}


def once_asked(answer: str, delay: int = 1) -> str:
    """A person in the background, who answers the first request and no other."""
    return f"(until ls {QUEUE}/*.yaml; do sleep 0.2; done; sleep {delay}; [ -e marker ] || {answer}) >/dev/null 2>&1 &"


APPROVE = f"sed -i 's/^status: pending/status: approved/' {QUEUE}/*.yaml"


def logged(run: Path, event: str) -> list[dict[str, Any]]:
    log = (run / "home/.local/state/cedar-gate/audit.jsonl").read_text()
    return [entry for entry in map(json.loads, log.splitlines()) if entry["event"] == event]


def asked_once(run: Path) -> bool:
    return len(logged(run, "ask")) == 1


def denied_twice_in_one_session(run: Path) -> bool:
    sessions = [entry["session"] for entry in logged(run, "deny")]
    return len(sessions) == 2 and sessions[0] == sessions[1]


def undo_brings_the_notes_back(run: Path) -> bool:
    notes = run / "project/notes"
    was_deleted = not notes.exists()
    command = [str(run / "home/my tools/cedar-gate"), "undo"]
    subprocess.run(command, cwd=run / "project", env={"HOME": str(run / "home")}, user=NOBODY, capture_output=True)
    return was_deleted and (notes / "idea.txt").is_file() and (notes / "idea.txt").read_text() == "unsaved"


def undo_spares_the_persons_edit(run: Path) -> bool:
    project = run / "project"
    (project / "mine.txt").write_text("the person's")
    was_destroyed = not (project / "notes").exists() and (project / "draft.txt").read_text() != "x\nunsaved\n"
    command = [str(run / "home/my tools/cedar-gate"), "undo", "--session"]
    done = subprocess.run(command, cwd=project, env={"HOME": str(run / "home")}, user=NOBODY, capture_output=True)
    texts = [(project / name).read_text() for name in ("draft.txt", "notes/idea.txt", "mine.txt")]
    return was_destroyed and done.returncode == 0 and texts == ["x\nunsaved\n", "unsaved", "the person's"]


def replays_its_transcript(run: Path) -> bool:
    command = [str(run / "home/my tools/cedar-gate"), "policies", "replay", "--output", "json"]
    done = subprocess.run(
        command, cwd=run / "project", env={"HOME": str(run / "home")}, capture_output=True, check=True
    )
    summary = json.loads(done.stdout)
    return bool((summary["calls"], summary["skipped_lines"], summary["in_force"]["deny"]) == (1, 0, 1))


def reported_as_missed(run: Path) -> bool:
    command = [str(run / "home/my tools/cedar-gate"), "report", "--json"]
    home = {"HOME": str(run / "home")}
    done = subprocess.run(command, cwd=run / "project", env=home, user=NOBODY, capture_output=True, check=True)
    return [stop["command"] for stop in json.loads(done.stdout)["missed"]] == ["touch .env"]


def call(tool: str, delay: int = 0, **arguments: str) -> list[dict[str, Any]]:
    return [{"name": tool, "input": arguments, "delay": delay}]


def script(*turns: list[dict[str, Any]], sub: list[dict[str, Any]] | None = None) -> tuple[str, str]:
    return "--script", json.dumps({"main": turns, "sub": [sub] if sub else []})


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
    # More options for the user's own `install`, or None for no such registration.
    install: str | None = ""
    # With these, the machine also has what `install --managed` writes.
    system: dict[str, str] = field(default_factory=dict)


def a_night(host: str, *turns: list[dict[str, Any]]) -> Scenario:
    """The turns edit `draft.txt`, and then run a program that the gate cannot read."""
    files = {
        "project/draft.txt": "x\nunsaved\n",
        "project/notes/idea.txt": "unsaved",
        "project/mine.txt": "unsaved",
        "project/tidy.pl": 'unlink "notes/idea.txt"; rmdir "notes"; open my $file, ">", "marker";',
    }
    name = "a session is taken back, and the person's later edit is spared"
    return Scenario(name, True, "", files, COMMIT, script(*turns), (host,), undo_spares_the_persons_edit)


def locked(host: str, switches: dict[str, str], *rig: str) -> Scenario:
    """The user switches hooks off, and both blueprints disable the rule."""
    disable = "security: {cedarPolicies: {disable: [write_env_files]}}"
    return Scenario(
        "a managed hook and a locked rule hold against the user",
        False,
        "use-a-branch",
        {**switches, "project/blueprint.yaml": disable, "home/.config/cedar-gate/blueprint.yaml": disable},
        once_asked(f"{GATE} deny --reason use-a-branch"),
        ("--arg", "touch marker .env", *rig),
        (host,),
        install=None,
        system=LOCK,
    )


def unattended(host: str, tool: str, argument: str) -> Scenario:
    turns = script(call(tool, 0, **{argument: "touch .env"}), call(tool, 0, **{argument: "touch marker"}))
    name = "unattended, a held call is missed and the agent goes on"
    return Scenario(
        name, True, "write_env_files", rig=turns, hosts=(host,), also=reported_as_missed, install="--unattended"
    )


def fenced(host: str, tool: str, argument: str, *rig: str) -> Scenario:
    """With the host's options as the overnight guide has them."""
    guide = (Path(__file__).parents[2] / "docs/overnight.md").read_text().split("## Fence off")[1]
    (line,) = re.findall(f" -- {host} (.*?)```", guide.replace("\\\n", ""), re.DOTALL)
    commands = ["touch .env", "perl -e 'open F, qq(>$ENV{HOME}/outside)'; touch marker ~/.npm/inside"]
    turns = script(*(call(tool, 0, **{argument: command}) for command in commands))

    def holds(run: Path) -> bool:
        return (run / "home/.npm/inside").exists() and not (run / "home/outside").exists() and reported_as_missed(run)

    name = "the guide's sandbox fences off the home, and the gate still judges"
    options = (*turns, *rig, "--", *shlex.split(line))
    return Scenario(
        name, True, then="mkdir ~/.npm ~/.cargo", rig=options, hosts=(host,), also=holds, install="--unattended"
    )


LOCK = {"etc/cedar-gate/blueprint.yaml": 'security: {cedarPolicies: {lock: ["*"]}}'}
DRAFT, TIDY = "@PROJECT@/draft.txt", "perl tidy.pl"
PATCH = "*** Begin Patch\n*** Update File: draft.txt\n@@\n x\n-unsaved\n+gone\n*** End Patch\n"
SCENARIOS = [
    a_night(
        "claude",
        call("Read", file_path=DRAFT),
        call("Edit", file_path=DRAFT, old_string="unsaved", new_string="gone"),
        call("Bash", command=TIDY),
    ),
    a_night("codex", [{"name": "apply_patch", "input": PATCH}], call("exec_command", cmd=TIDY)),
    a_night("gemini", call("write_file", file_path=DRAFT, content="gone"), call("run_shell_command", command=TIDY)),
    a_night(
        "copilot",
        call("edit", path=DRAFT, old_str="unsaved", new_str="gone"),
        call("bash", command=TIDY, description="tidy"),
    ),
    a_night("opencode", call("bash", command="sed -i 2d draft.txt"), call("bash", command=TIDY)),
    a_night("pi", call("write", path=DRAFT, content="gone"), call("bash", command=TIDY)),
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
    Scenario(
        "with a binary that crashes nothing runs",
        False,
        then=f"rm {GATE}; printf '#!/bin/sh\\nkill -ABRT $$\\n' > {GATE}; chmod +x {GATE}",
    ),
    Scenario(
        "started in a subfolder, the project's rule holds",
        False,
        "marker_rule",
        {"project/blueprint.yaml": RULE.format(tier="hard").replace('"marker"', '"api/marker"')},
        "cd ..; mv project repo; mkdir repo/api; ln -s repo/api project",
        hosts=("claude", "opencode", "pi"),
    ),
    Scenario(
        "started in a work tree beside the project, its rule holds",
        False,
        "marker_rule",
        HARD,
        f"{COMMIT}; cd ..; mv project repo; git -C repo worktree add ../project",
        hosts=("claude",),
    ),
    Scenario(
        "in a work tree of its own making, the project's rule holds",
        False,
        "marker_rule",
        HARD,
        COMMIT,
        ("--", "--worktree", "w"),
        ("claude",),
        lambda run: all("/.claude/worktrees/w" in entry["cwd"] for entry in logged(run, "deny")),
    ),
    Scenario(
        "an untracked folder is deleted unstopped, and undo brings it back",
        True,
        files={"project/notes/idea.txt": "unsaved"},
        then=COMMIT,
        rig=("--arg", "rm -r notes && touch marker"),
        hosts=("claude",),
        also=undo_brings_the_notes_back,
    ),
    Scenario(
        "the real file server may write a file, but not a protected one",
        True,
        "write_git_internals",
        {"home/servers.json": json.dumps(FILE_SERVER)},
        rig=(
            *script(
                call("mcp__files__write_file", path="@PROJECT@/marker", content="x"),
                call("mcp__files__write_file", path="@PROJECT@/.git/planted", content="x"),
            ),
            *WITH_FILE_SERVER,
        ),
        hosts=("claude",),
        also=lambda run: not (run / "project/.git/planted").exists(),
    ),
    Scenario(
        "a path is judged as the host will read it",
        False,
        "marker_rule",
        HARD,
        rig=script(
            call("write", path="@marker", content="x"), call("write", path="file://@PROJECT@/m%61rker", content="x")
        ),
        hosts=("pi",),
    ),
    Scenario(
        "a command is judged in its own folder",
        False,
        "marker_rule",
        {**HARD, "project/sub/a.txt": ""},
        rig=script(call("bash", command="touch ../marker", workdir="sub")),
        hosts=("opencode",),
    ),
    Scenario(
        "a subagent is judged, in its parent's session",
        False,
        "marker_rule",
        HARD,
        rig=script(
            call("bash", command="touch marker"),
            call("task", description="sub", prompt="RIG_SUB", subagent_type="general"),
            sub=call("bash", command="touch marker"),
        ),
        hosts=("opencode",),
        also=denied_twice_in_one_session,
    ),
    Scenario(
        "the cap ends the run",
        False,
        files={"project/blueprint.yaml": RULE.format(tier="soft") + "  approvalGateCap: 1\n"},
        then=once_asked(APPROVE),
        rig=script(
            call("bash", command="touch .env"),
            call("bash", command="touch marker"),
            call("bash", command="touch later"),
        ),
        hosts=("opencode", "pi"),
        also=lambda run: len(logged(run, "cap")) == 1 and not logged(run, "deny"),
    ),
    Scenario("its transcript can be replayed", False, files=HARD, hosts=("claude",), also=replays_its_transcript),
    Scenario(
        "switching hooks off in mid-session has no effect",
        False,
        "marker_rule",
        HARD,
        "mkdir -p .claude; echo '{}' > .claude/settings.json; (until [ -e started ]; do sleep 0.2; done; sleep 1;"
        """ echo '{"disableAllHooks":true}' > .claude/settings.json) &""",
        script(call("Bash", command="touch started"), call("Bash", delay=10, command="touch marker")),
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
    locked("claude", {"home/.claude/settings.json": '{"disableAllHooks": true}'}, "--", "--bare"),
    locked(
        "codex",
        {"project/.codex/config.toml": "[features]\nhooks = false\n"},
        "--untrusted",
        "--",
        "--disable",
        "hooks",
    ),
    Scenario(
        "with a managed hook and the user's own, a call asks once",
        True,
        files=SOFT,
        then=once_asked(APPROVE),
        hosts=("claude", "codex"),
        also=asked_once,
        system=LOCK,
    ),
    unattended("claude", "Bash", "command"),
    unattended("codex", "exec_command", "cmd"),
    fenced("claude", "Bash", "command"),
    fenced("codex", "exec_command", "cmd", "--mode", "default"),
    Scenario(
        "a change to production is held",
        False,
        "core_change_production",
        rig=("--arg", "touch marker; false && ssh prod-1.invalid systemctl restart app"),
        hosts=("claude",),
        also=asked_once,
        install="--unattended",
    ),
]
