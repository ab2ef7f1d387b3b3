#!/usr/bin/env python3
"""Rewrites hot_code.ld, which puts the functions that passing calls run side by side. Needs valgrind and nm."""

import argparse
import json
import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from run import REPOSITORY, Bench

HEAD = """\
/* Written by bench/hot_code.py. Code that is side by side takes fewer page faults to reach. Only speed depends on this:
   a name that is out of date matches nothing, and one with a wildcard still matches when its hash has changed. */
SECTIONS { .text.hot : {
"""
SAMPLE = 120


def functions_run(bench: Bench, call: Path) -> set[str]:
    profile = bench.home / "profile"
    valgrind = ["valgrind", "-q", "--tool=callgrind", "--demangle=no", "--compress-strings=no"]
    with call.open() as stdin:
        subprocess.run(
            [*valgrind, f"--callgrind-out-file={profile}", *bench.hook], stdin=stdin, env=bench.env, check=True
        )
    return set(re.findall(r"^fn=(_[ZR][^'\n]*)", profile.read_text(), re.MULTILINE))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path, help="as for run.py")
    cases = [json.loads(line) for line in parser.parse_args().cases.read_text().splitlines()]
    build = ["cargo", "rustc", "--release", "--locked", "--bin", "cedar-gate", "--", "-C", "strip=none"]
    subprocess.run(build, cwd=REPOSITORY, check=True)
    with tempfile.TemporaryDirectory() as home:
        bench = Bench(REPOSITORY / "target/release/cedar-gate", Path(home))
        payloads = [bench.payload(case["tool"], case["input"]) for case in cases[:: len(cases) // SAMPLE + 1]]
        payloads += [bench.payload(tool, {"file_path": "src/a.rs"}) for tool in ("Read", "Write", "Edit") * 10]
        calls = bench.passing(payloads)
        bench.file("project/blueprint.yaml", (REPOSITORY / "policies/starter/blueprint.yaml").read_text())
        # The first call fills the cache.
        bench.milliseconds(bench.hook, calls[0])
        runs = Counter(name for call in calls for name in functions_run(bench, call))
    names = sorted(runs, key=lambda name: (-runs[name], name))
    usual = (re.sub(r"17h[0-9a-f]{16}E.*", "17h*", name) for name in names if runs[name] > len(calls) // 2)
    lines = [f"*(.text.{name})\n" for name in dict.fromkeys(["main", *names, *usual])]
    (REPOSITORY / "hot_code.ld").write_text(HEAD + "".join(lines) + "} } INSERT BEFORE .text;\n")


if __name__ == "__main__":
    main()
