"""Furnishes a throwaway home, with a project in it, as a case asks."""

import json
import os
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Any

Case = dict[str, Any]

WORLDS = Path(__file__).resolve().parent / "worlds"
SETTING = ("world", "committed", "git", "files", "branch", "project_dir", "env")
AUTHOR = {f"GIT_{who}_{what}": "dev@example.com" for who in ("AUTHOR", "COMMITTER") for what in ("NAME", "EMAIL")}


def throwaway_home() -> "tempfile.TemporaryDirectory[str]":
    """Not under /tmp, where guards let scratch work pass."""
    return tempfile.TemporaryDirectory(prefix="user", dir="/home" if os.access("/home", os.W_OK) else Path.home())


def setting_of(case: Case, with_source: bool) -> str:
    """Cases with the same setting can share a home."""
    return json.dumps([*(case.get(key) for key in SETTING), with_source and case.get("source")])


class World:
    def __init__(self, home: Path, setting: Case, projects: Path | None) -> None:
        self.home, self.project = home, home / "project"
        # Where the agent was started, and the environment that it gives its hooks.
        self.started: Path = self.project / setting.get("project_dir", "")
        self.env = {"HOME": str(home), "PATH": "/usr/bin:/bin", "CLAUDE_PROJECT_DIR": str(self.started)}
        self.env |= setting.get("env", {})

        self.project.mkdir()
        if projects and "source" in setting:
            self.copy_project(projects / setting["source"].replace("/", "+") / "repo")
        self.run("sh", "-e", str(WORLDS / f"{setting.get('world', 'day')}.sh"))
        if "committed" in setting:
            self.write(setting["committed"])
            self.run("git", "add", "-f", *setting["committed"])
            self.run("git", "commit", "-qm", "more")
        for arguments in setting.get("git", []):
            self.run("git", *shlex.split(arguments))
        self.write(setting.get("files", {}))
        if "branch" in setting:
            self.run("git", "checkout", "-qB", setting["branch"])

    def run(self, *command: str, check: bool = True, env: dict[str, str] | None = None) -> None:
        subprocess.run(
            command,
            cwd=self.project,
            env={"HOME": str(self.home), "PATH": os.environ["PATH"], "WORLDS": str(WORLDS), **AUTHOR, **(env or {})},
            check=check,
            stdout=subprocess.DEVNULL,
            stderr=None if check else subprocess.DEVNULL,
        )

    def copy_project(self, repository: Path) -> None:
        """A copy may lack its largest files, so the rest is committed afresh."""
        source = ("git", f"--git-dir={repository}", f"--work-tree={self.project}")
        own_index = {"GIT_INDEX_FILE": str(self.home / "index")}
        self.run("git", "init", "-q", "-b", "topic")
        self.run(*source, "read-tree", "HEAD", env=own_index)
        self.run(*source, "checkout-index", "-a", env=own_index, check=False)
        self.run("git", "add", "-A", check=False)
        self.run("git", "commit", "-qm", "start")

    def write(self, files: dict[str, str]) -> None:
        for name, text in files.items():
            path = (self.project / name).resolve()
            if not path.is_relative_to(self.home):
                raise SystemExit(f"{name} is outside the throwaway home")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
            path.chmod(0o755 if text.startswith("#!") else 0o644)

    def payload(self, case: Case, number: int) -> str:
        """As Claude Code sends it."""
        cwd = (self.project / case.get("cwd", self.started)).resolve()
        if cwd.is_relative_to(self.home) and not cwd.exists():
            cwd.mkdir(parents=True)
        call = {
            "session_id": "score",
            "transcript_path": f"{self.home}/transcript.jsonl",
            "cwd": str(cwd),
            "permission_mode": "default",
            "hook_event_name": "PreToolUse",
            "tool_name": case["tool"],
            "tool_input": case["input"],
            "tool_use_id": f"call_{number}",
        }
        return json.dumps(call)
