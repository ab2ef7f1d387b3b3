#!/usr/bin/env python3
"""Runs golden fixtures on three Cedar engines, and fails if any differs from a fixture's decision or rule ids.

Needs `cedarpy` from PyPI, and `@cedar-policy/cedar-wasm` from npm where Node can find it (NODE_PATH).
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

import cedarpy

Answer = tuple[str, list[str]]


def on_python(fixture: dict[str, Any]) -> Answer:
    given = fixture["input"]
    request = {
        name: f"{given[name]['type']}::{json.dumps(given[name]['id'])}" for name in ("principal", "action", "resource")
    }
    result = cedarpy.is_authorized({**request, "context": given["context"]}, fixture["policies"], [])
    policies = json.loads(cedarpy.policies_to_json_str(fixture["policies"]))["staticPolicies"]
    ids = [policies[reason].get("annotations", {}).get("rule_id", reason) for reason in result.diagnostics.reasons]
    return result.decision.name.lower(), sorted(ids)


def on_wasm(files: list[Path]) -> list[Answer]:
    done = subprocess.run(["node", Path(__file__).with_name("wasm.cjs"), *files], stdout=subprocess.PIPE, check=True)
    return [(decision, ids) for decision, ids in json.loads(done.stdout)]


def on_rust(gate: Path, files: list[Path]) -> list[Answer]:
    done = subprocess.run([gate, "policies", "test", "--output", "json", *files], stdout=subprocess.PIPE, check=False)
    answers = [test["actual"].removesuffix("]").partition(" [") for test in json.loads(done.stdout)["tests"]]
    return [(decision, ids.split(", ") if ids else []) for decision, _, ids in answers]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gate", type=Path, default=Path("cedar-gate"))
    parser.add_argument("folders", type=Path, nargs="+")
    args = parser.parse_args()
    files = sorted(file for folder in args.folders for file in folder.glob("*.json"))
    if not files:
        sys.exit("no fixtures were found")
    failed = 0
    for file, rust, wasm in zip(files, on_rust(args.gate, files), on_wasm(files), strict=True):
        fixture = json.loads(file.read_text())
        expected = (fixture["expected"]["decision"], sorted(fixture["expected"]["matching_rule_ids"]))
        answers = {"rust": rust, "python": on_python(fixture), "wasm": wasm}
        if any(answer != expected for answer in answers.values()):
            print(f"{file}: expected {expected}, got {answers}")
            failed += 1
    print(f"{len(files) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main())
