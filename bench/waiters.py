#!/usr/bin/env python3
"""Many hooks wait at once, and all are answered in their files at once. Commands are only judged, never run."""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parent.parent
# The highest approvalGateCap, so more waiters than this need more sessions.
PER_SESSION = 500
GOAL_S = 10


def start_hook(gate: str, home: Path, number: int) -> "subprocess.Popen[bytes]":
    """Its input and output are files, since a pipe for each would pass the limit on open files."""
    call = {
        "session_id": f"bench-{number // PER_SESSION}",
        "cwd": str(home / "project"),
        "hook_event_name": "PreToolUse",
        "tool_name": "Bash",
        "tool_use_id": f"call-{number}",
        "tool_input": {"command": f"git push -f origin topic-{number}"},
    }
    payload = home / f"{number}.json"
    payload.write_text(json.dumps(call))
    with payload.open() as source, (home / f"{number}.out").open("w") as answer:
        command = [gate, "hook", "--max-wait", "3600"]
        return subprocess.Popen(command, stdin=source, stdout=answer, cwd=home / "project", env={"HOME": str(home)})


def decision(answer: Path) -> str:
    text = answer.read_text()
    return str(json.loads(text)["hookSpecificOutput"]["permissionDecision"]) if text else "silence"


def measure(gate: str, home: Path, count: int, hooks: list["subprocess.Popen[bytes]"]) -> bool:
    state = home / ".local/state/cedar-gate"
    start = time.perf_counter()
    hooks.extend(start_hook(gate, home, number) for number in range(count))
    while len(requests := list(state.glob("queue/*.yaml"))) < count:
        if gone := [number for number, hook in enumerate(hooks) if hook.poll() is not None]:
            raise SystemExit(f"{len(gone)} calls were not held: {(home / f'{gone[0]}.out').read_text()}")
        time.sleep(0.2)
    print(f"{count} requests filed in {time.perf_counter() - start:.1f} s", flush=True)

    answers = [request.read_text().replace("status: pending", "status: approved") for request in requests]
    start = time.perf_counter()
    for request, answer in zip(requests, answers, strict=True):
        request.write_text(answer)
    for hook in hooks:
        hook.wait()
    seconds = time.perf_counter() - start

    allowed = [decision(home / f"{number}.out") for number in range(count)].count("allow")
    lines = [line for log in state.glob("audit*.jsonl") for line in log.read_text().splitlines()]
    logged = [json.loads(line)["event"] for line in lines].count("answer")
    print(f"{count} answered at once: {allowed} went on and {logged} were logged, all within {seconds:.1f} s")
    return allowed == logged == count and seconds <= GOAL_S


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gate", type=Path, help="a binary to measure, instead of building one")
    parser.add_argument("--waiters", type=int, default=1000)
    args = parser.parse_args()
    if not args.gate:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=REPOSITORY, check=True)
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder).resolve()
        gate = str(shutil.copy(args.gate or REPOSITORY / "target/release/cedar-gate", home))
        (home / "project/.git").mkdir(parents=True)
        (home / "project/.git/HEAD").write_text("ref: refs/heads/topic\n")
        (home / "project/blueprint.yaml").write_text(f"security:\n  approvalGateCap: {PER_SESSION}\n")
        hooks: list[subprocess.Popen[bytes]] = []
        try:
            return int(not measure(gate, home, args.waiters, hooks))
        finally:
            for hook in hooks:
                hook.kill()
                hook.wait()


if __name__ == "__main__":
    sys.exit(main())
