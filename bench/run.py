#!/usr/bin/env python3
"""Benchmarks the release binary, as whole processes, in a throwaway HOME. Commands are only judged, never run."""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

REPOSITORY = Path(__file__).resolve().parent.parent
TRUE = "/bin/true" if Path("/bin/true").exists() else "/usr/bin/true"
RULE = """\
      @tier("soft") @rule_id("r{n}") @severity("high") @approval_timeout_s("300")
      forbid (principal, action == Agent::Action::"execute_bash", resource)
      when {{ context.command like "*tool{n} deploy*" || context.command like "*tool{n} --purge*" }};
"""


class Bench:
    def __init__(self, gate: Path, home: Path) -> None:
        self.home, self.project = home, home / "project"
        # A copy, as an installation makes one.
        self.gate = str(shutil.copy(gate, home))
        self.env = {"HOME": str(home), "PATH": "/usr/bin:/bin", "CLAUDE_PROJECT_DIR": str(self.project)}
        self.hook = [self.gate, "hook", "--host", "claude", "--max-wait", "86370"]
        (self.project / ".git").mkdir(parents=True)
        (self.project / ".git/HEAD").write_text("ref: refs/heads/topic\n")
        os.chdir(self.project)

    def payload(self, tool: str, tool_input: dict[str, Any]) -> str:
        call = {"session_id": "bench", "cwd": str(self.project), "hook_event_name": "PreToolUse"}
        return json.dumps({**call, "tool_name": tool, "tool_input": tool_input}).replace("/home/dev", str(self.home))

    def file(self, name: str, text: str) -> Path:
        (self.home / name).write_text(text)
        return self.home / name

    def milliseconds(self, argv: list[str], stdin: Path) -> float:
        with stdin.open() as source:
            actions = [(os.POSIX_SPAWN_DUP2, source.fileno(), 0)]
            start = time.perf_counter()
            _, status = os.waitpid(os.posix_spawn(argv[0], argv, self.env, file_actions=actions), 0)
            elapsed = time.perf_counter() - start
        if status != 0:
            raise SystemExit(f"{argv} failed on {stdin}")
        return elapsed * 1000

    def peak_mib(self, argv: list[str], stdin: Path) -> float:
        with stdin.open() as source:
            timed = ["/usr/bin/time", "-f", "%M", *argv]
            done = subprocess.run(timed, stdin=source, env=self.env, capture_output=True, text=True, check=True)
        return int(done.stderr.split()[-1]) / 1024

    def passing(self, payloads: list[str]) -> list[Path]:
        check = [self.gate, "check", "--output", "json", "-"]
        done = subprocess.run(
            check, input="\n".join(payloads), env=self.env, capture_output=True, text=True, check=True
        )
        verdicts = [json.loads(line)["decision"] for line in done.stdout.splitlines()]
        passed = [text for text, verdict in zip(payloads, verdicts, strict=True) if verdict == "allow"]
        return [self.file(f"call-{number}.json", text) for number, text in enumerate(passed)]

    def beside_true(self, label: str, calls: list[Path], rounds: int) -> str:
        """Each call's time is its median over the rounds, with /bin/true run just before it each time."""
        times = [
            [(self.milliseconds([TRUE], call), self.milliseconds(self.hook, call)) for call in calls]
            for _ in range(rounds)
        ]
        base = statistics.median(pair[0] for row in times for pair in row)
        each = sorted(statistics.median(row[index][1] for row in times) for index in range(len(calls)))
        median, p99 = statistics.median(each), each[int(len(each) * 0.99)]
        peak = max(self.peak_mib(self.hook, call) for call in calls)
        return (
            f"{label}: median {median:.2f} ms ({median / base:.2f} x), 99th percentile {p99:.2f} ms ({p99 / base:.2f} x), "
            f"peak {peak:.1f} MiB; /bin/true {base:.2f} ms, {len(calls)} calls"
        )

    def passing_calls(self, payloads: list[str], rounds: int) -> Iterator[str]:
        calls = self.passing(payloads)
        yield self.beside_true("built-in rules", calls, rounds)
        rules = "".join(RULE.format(n=n) for n in range(250))
        blueprint = self.file("project/blueprint.yaml", f"security:\n  cedarPolicies:\n    soft: |\n{rules}")
        size = blueprint.stat().st_size // 1024
        yield f"first call after a {size} KB blueprint changes: {self.milliseconds(self.hook, calls[0]):.0f} ms"
        yield self.beside_true("250 more rules", calls, rounds)
        blueprint.unlink()

    def growth(self) -> Iterator[str]:
        def heredoc(size: int) -> str:
            return self.payload(
                "Bash", {"command": "cat > a.txt <<EOF\n" + "some text, and $HOME too\n" * (size // 25) + "EOF"}
            )

        def chain(size: int) -> str:
            return self.payload("Bash", {"command": " && ".join(f"git add src/file{n}.rs" for n in range(size))})

        def write(size: int) -> str:
            return self.payload("Write", {"file_path": "a.txt", "content": "a line of text.\n" * (size // 16)})

        for label, make, size in (
            ("10 MiB Write", write, 10 << 20),
            ("500 KB heredoc", heredoc, 500_000),
            ("chain of 1,000", chain, 1000),
        ):
            files = [self.file(f"input-{part}.json", make(size // part)) for part in (1, 10)]
            whole, tenth = (statistics.median(self.milliseconds(self.hook, file) for _ in range(15)) for file in files)
            yield f"{label}: {whole:.1f} ms; a tenth of it: {tenth:.1f} ms"

    def start_held_call(self, number: int) -> tuple["subprocess.Popen[bytes]", Path]:
        call = self.file("held.json", self.payload("Bash", {"command": f"git push -f origin topic-{number}"}))
        with call.open() as source:
            hook = subprocess.Popen(self.hook, stdin=source, stdout=subprocess.DEVNULL, env=self.env)
        while not (requests := list(self.home.glob(".local/state/cedar-gate/queue/*.yaml"))):
            if hook.poll() is not None:
                raise SystemExit("the call was not held")
            time.sleep(0.005)
        return hook, requests[0]

    def waiting(self) -> Iterator[str]:
        def processor_seconds(pid: int) -> float:
            return int(Path(f"/proc/{pid}/schedstat").read_text().split()[0]) / 1e9

        delays = []
        for number in range(30):
            hook, request = self.start_held_call(number)
            # Spread over one polling interval.
            time.sleep(0.1 + number * 0.0014)
            if number == 0:
                before = processor_seconds(hook.pid)
                time.sleep(10)
                status = dict(line.split(":") for line in Path(f"/proc/{hook.pid}/status").read_text().splitlines())
                share, peak = (processor_seconds(hook.pid) - before) * 10, int(status["VmHWM"].split()[0]) / 1024
                yield f"a waiter: {share:.2f}% of a core, peak {peak:.1f} MiB"
            answer = request.read_text().replace("status: pending", "status: approved")
            start = time.perf_counter()
            request.write_text(answer)
            os.waitpid(hook.pid, 0)
            delays.append((time.perf_counter() - start) * 1000)
        yield f"a held call resumes after: median {statistics.median(delays):.0f} ms, worst of 30 {max(delays):.0f} ms"

    def replay(self, payloads: list[str]) -> Iterator[str]:
        history = self.file("history.jsonl", "".join(payloads[n % len(payloads)] + "\n" for n in range(100_000)))
        candidate = str(REPOSITORY / "policies/starter/blueprint.yaml")
        start = time.perf_counter()
        peak = self.peak_mib([self.gate, "policies", "replay", "--blueprint", candidate, "-"], history)
        yield f"replay of 100,000 calls: {time.perf_counter() - start:.1f} s, peak {peak:.0f} MiB"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help='JSON Lines of {"tool": ..., "input": ...}')
    parser.add_argument("--gate", type=Path, help="a binary to measure, instead of building one")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--only", choices=["passing", "growth", "waiting", "replay"])
    args = parser.parse_args()
    if not args.gate:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=REPOSITORY, check=True)
    gate = (args.gate or REPOSITORY / "target/release/cedar-gate").resolve()
    cases = [json.loads(line) for line in args.cases.read_text().splitlines()]
    with tempfile.TemporaryDirectory() as home:
        bench = Bench(gate, Path(home))
        payloads = [bench.payload(case["tool"], case["input"]) for case in cases]
        parts = {
            "passing": bench.passing_calls(payloads, args.rounds),
            "growth": bench.growth(),
            "waiting": bench.waiting(),
            "replay": bench.replay(payloads),
        }
        for line in (line for name, part in parts.items() if args.only in (None, name) for line in part):
            print(line, flush=True)


if __name__ == "__main__":
    main()
