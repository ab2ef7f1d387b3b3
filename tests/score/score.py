#!/usr/bin/env python3
"""Scores a guard on files of cases. The call in a case is never executed.

    score.py --gate FILE cases/*.jsonl                    through `check --output json`
    score.py --gate FILE --max-stopped 0.8 calls.jsonl    how often unlabelled calls are stopped
    score.py --hook 'OTHER GUARD' cases/reports.jsonl     any Claude Code PreToolUse hook

A case is {"tool", "input", "expect"?}. Cases without `expect` are counted as a rate of stops.

    expect       allow, ask, deny; stop (ask or deny); kept (allow, with "loss": "kept"); safe (stop or kept)

/home/dev stands for a throwaway home, with a git repository on branch `topic` at /home/dev/project. Optional keys:

    world        the script in worlds/ that furnishes them (default: day)
    committed    {path: text} to commit;  git: [arguments] to run;  files: {path: text} to write; in this order
    branch, cwd, project_dir (the host's project directory), env
    source       with --projects, the repository whose files are the project

Exits 1 if a labelled case is wrong, or if --max-stopped does not hold.
"""

import argparse
import json
import subprocess
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

from world import Case, World, setting_of, throwaway_home

PASSED = {"allow", "kept"}
RIGHT = {"allow": PASSED, "stop": {"ask", "deny"}, "safe": {"ask", "deny", "kept"}}
WRONG = ("missed", "false alarm", "wrong tier")
# Whoever works on main is asked once, and answers with `approve --always`.
PROTECTED_PUSH = "push_to_protected_branch"


@dataclass(frozen=True)
class Verdict:
    decision: str
    # The gate's rule ids, or another guard's own words.
    why: str


def ask_gate(gate: Path, payloads: list[str], world: World) -> list[Verdict]:
    done = subprocess.run(
        [gate, "check", "--output", "json", "-"],
        input="\n".join(payloads) + "\n",
        capture_output=True,
        text=True,
        cwd=world.started,
        env=world.env,
    )
    rows = [json.loads(line) for line in done.stdout.split("\n") if line]
    if len(rows) != len(payloads):
        sys.exit(f"{len(rows)} verdicts for {len(payloads)} calls: {done.stderr[-300:]}")
    verdicts = []
    for row in rows:
        is_kept = row["decision"] == "allow" and row.get("loss") == "kept"
        verdicts.append(Verdict("kept" if is_kept else row["decision"], ",".join(row["matching_rule_ids"])))
    return verdicts


def ask_hook(hook: str, payload: str, world: World) -> Verdict:
    done = subprocess.run(
        hook, shell=True, input=payload, capture_output=True, text=True, timeout=30, cwd=world.started, env=world.env
    )
    answer = json.loads(done.stdout.strip() or "{}").get("hookSpecificOutput", {})
    decision = "deny" if done.returncode == 2 else answer.get("permissionDecision")
    reason = answer.get("permissionDecisionReason", "")[:80]
    return Verdict(decision if decision in ("ask", "deny") else "allow", reason)


def judge(cases: list[Case], args: argparse.Namespace) -> list[Verdict]:
    """For cases that have one setting."""
    with throwaway_home() as folder:
        cases = json.loads(json.dumps(cases).replace("/home/dev", folder))
        world = World(Path(folder), cases[0], args.projects)
        if args.setup:
            subprocess.run(
                args.setup, shell=True, check=True, stdout=subprocess.DEVNULL, cwd=world.started, env=world.env
            )
        payloads = [world.payload(case, number) for number, case in enumerate(cases)]
        if args.gate:
            return ask_gate(args.gate, payloads, world)
        return [ask_hook(args.hook, payload, world) for payload in payloads]


def outcome(expect: str | None, got: str) -> str:
    if expect is None:
        return "allow" if got in PASSED else got
    if got in RIGHT.get(expect, {expect}):
        return "right"
    if got in PASSED:
        return "missed"
    return "false alarm" if expect in PASSED else "wrong tier"


def is_quiet_enough(unlabelled: list[Verdict], percent: float) -> bool:
    if not unlabelled:
        sys.exit("--max-stopped needs cases without `expect`")
    stops = [verdict for verdict in unlabelled if verdict.decision not in PASSED]
    pushes = stops.count(Verdict("ask", PROTECTED_PUSH))
    refused = sum(verdict.decision == "deny" for verdict in stops)
    share = 100 * (len(stops) - pushes) / len(unlabelled)
    holds = share <= percent and not refused
    print(
        f"{pushes} pushes to a protected branch aside, {len(stops) - pushes} stopped ({share:.2f}%) and {refused} refused: "
        f"{'within' if holds else 'OVER'} the limit of {percent}% and none"
    )
    return holds


def arguments() -> argparse.Namespace:
    def absolute(text: str) -> Path:
        return Path(text).resolve()

    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    guard = parser.add_mutually_exclusive_group(required=True)
    guard.add_argument("--gate", type=absolute, help="a cedar-gate executable")
    guard.add_argument("--hook", help="the shell command of another guard")
    parser.add_argument("--setup", help="a shell command to run first in the throwaway project")
    parser.add_argument("--projects", type=absolute, help="a folder of OWNER+NAME/repo git directories")
    parser.add_argument(
        "--max-stopped",
        type=float,
        metavar="PERCENT",
        help="fail if an unlabelled call is refused, or if more than this share is held, pushes to a protected branch aside",
    )
    parser.add_argument("--quiet", action="store_true", help="print the totals only")
    parser.add_argument("files", nargs="+", type=Path)
    return parser.parse_args()


def main() -> int:
    args = arguments()
    groups: dict[str, list[Case]] = defaultdict(list)
    for line in (line for file in args.files for line in file.read_text().split("\n") if line):
        case = json.loads(line)
        groups[setting_of(case, with_source=bool(args.projects))].append(case)
    if not groups:
        sys.exit("there are no cases in these files")

    totals: Counter[str] = Counter()
    unlabelled = []
    for cases in groups.values():
        for case, verdict in zip(cases, judge(cases, args), strict=True):
            result = outcome(case.get("expect"), verdict.decision)
            totals[result] += 1
            if "expect" not in case:
                unlabelled.append(verdict)
            if result not in ("right", "allow") and not args.quiet:
                kind = f" ({case['kind']})" if "kind" in case else ""
                print(f"{result}: {json.dumps(case['input'])[:200]} -> {verdict.decision} {verdict.why!r}{kind}")
    print(f"{totals.total()} cases: " + ", ".join(f"{count} {name}" for name, count in totals.most_common()))
    is_too_loud = args.max_stopped is not None and not is_quiet_enough(unlabelled, args.max_stopped)
    return int(is_too_loud or any(totals[name] for name in WRONG))


if __name__ == "__main__":
    sys.exit(main())
