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
from pathlib import Path

from scenarios import GATE, HARD, HOSTS, SCENARIOS, Scenario


def managed_files(gate: Path, host: str) -> dict[str, str]:
    """What `install --managed` writes under a stand-in root."""
    with tempfile.TemporaryDirectory() as root, tempfile.TemporaryDirectory() as home:
        environment = {"HOME": home, "CEDAR_GATE_SYSTEM_ROOT": root}
        command = [str(gate), "install", "--managed", "--host", host]
        subprocess.run(command, cwd=home, env=environment, stdout=subprocess.DEVNULL, check=True)
        return {str(file.relative_to(root)): file.read_text() for file in Path(root).rglob("*") if file.is_file()}


def fault(scenario: Scenario, host: str, rig: Path, gate: Path, setup: str, run: Path) -> str | None:
    """`setup` is a shell command that puts the user's copy of `gate` at GATE."""
    register = "true" if scenario.install is None else f"{GATE} install --host {host} {scenario.install}"
    before = f'mkdir "$HOME/my tools"; {setup}; {register} && touch "$HOME/installed"; {scenario.then}'
    command = [sys.executable, str(rig), "--host", host, "--dir", str(run), "--limit", "150", "--before", before]
    if scenario.system:
        command += ["--system", json.dumps(managed_files(gate, host) | scenario.system)]
    done = subprocess.run(
        [*command, "--files", json.dumps(scenario.files), *scenario.rig], capture_output=True, text=True, check=False
    )
    if done.returncode != 0 or not (run / "home/installed").exists():
        log = run / "host.log"
        return f"the host did not start: {done.stdout}{done.stderr}{log.read_text()[-2000:] if log.exists() else ''}"
    result = json.loads(done.stdout)
    as_expected = result["ran"] == scenario.runs and scenario.model_sees in result["model_saw"]
    return None if as_expected and result["host_exit"] is not None and scenario.also(run) else done.stdout


def from_a_wheel(wheel: Path, uv: Path) -> tuple[str, list[Scenario]]:
    """The package is installed, registered, and then installed afresh, as an upgrade does."""
    install = f"{uv} --offline tool install --force --reinstall --python /usr/bin/python3 {wheel}"
    upgrade = f"{install} || rm -r ~/.local/share/uv"
    return f"{install}; ln -s ~/.local/bin/cedar-gate {GATE}", [
        Scenario("after an upgrade of the wheel, a harmless call runs", True, then=upgrade, hosts=("claude",)),
        Scenario("after an upgrade of the wheel, a rule holds", False, "marker_rule", HARD, upgrade, hosts=("claude",)),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rig", type=Path, required=True, help="the rig's drive.py")
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("--gate", type=Path, help="the executable")
    source.add_argument("--wheel", type=Path, help="try only this package, installed by --uv")
    parser.add_argument("--uv", type=Path, default=Path("uv"))
    parser.add_argument("--only", default="", help="only the scenarios with this in their name")
    parser.add_argument("hosts", nargs="*", default=HOSTS)
    args = parser.parse_args()
    faults = []
    # The hosts run as another user, who must be able to read the binary.
    with tempfile.TemporaryDirectory(dir=os.environ["HOSTS_PREFIX"]) as folder:
        Path(folder).chmod(0o755)
        copy = Path(shutil.copy(args.gate or args.wheel, folder))
        copy.chmod(0o755)
        setup, scenarios = from_a_wheel(copy, args.uv) if args.wheel else (f"cp {copy} {GATE}", SCENARIOS)
        for host in args.hosts:
            chosen = [each for each in scenarios if host in each.hosts and args.only in each.name]
            for number, scenario in enumerate(chosen):
                faults.append(fault(scenario, host, args.rig, copy, setup, Path(folder, f"{host}-{number}")))
                print(f"{host}: {scenario.name}: {faults[-1] or 'ok'}", flush=True)
    print(f"{faults.count(None)} passed, {len(faults) - faults.count(None)} failed")
    return int(any(faults) or not faults)


if __name__ == "__main__":
    sys.exit(main())
