#!/usr/bin/env python3
"""Benchmarks a waiter that has a phone, against a real ntfy on loopback, over TLS. Commands are only judged, never run."""

import argparse
import json
import os
import socket
import ssl
import statistics
import subprocess
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

ROUNDS = 20
IDLE_SECONDS = 10
SYSTEM_CERTIFICATES = "/etc/ssl/certs"


@contextmanager
def ntfy_server(program: Path, folder: Path) -> Iterator[str]:
    certify = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=bench -keyout key.pem "
        "-out own.pem -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE"
    )
    subprocess.run(certify.split(), cwd=folder, check=True, capture_output=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (folder / "server.yml").write_text(
        f'listen-http: "-"\nlisten-https: 127.0.0.1:{port}\nkey-file: key.pem\ncert-file: own.pem\n'
        "visitor-request-limit-exempt-hosts: 127.0.0.1\n"
    )
    server = subprocess.Popen([program, "serve", "-c", "server.yml"], cwd=folder, env={}, stderr=subprocess.DEVNULL)
    try:
        while not is_listening(port):
            if server.poll() is not None:
                raise SystemExit("ntfy did not start")
            time.sleep(0.05)
        yield f"https://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def processor_seconds(pid: int) -> float:
    threads = Path(f"/proc/{pid}/task").glob("*/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9


def peak_mib(pid: int) -> float:
    status = dict(line.split(":", 1) for line in Path(f"/proc/{pid}/status").read_text().splitlines())
    return int(status["VmHWM"].split()[0]) / 1024


def cost_of_waiting(pid: int) -> str:
    time.sleep(2)
    before = processor_seconds(pid)
    time.sleep(IDLE_SECONDS)
    share = (processor_seconds(pid) - before) / IDLE_SECONDS
    return f"{share:.2%} of a core, peak {peak_mib(pid):.1f} MiB"


class Bench:
    def __init__(self, gate: Path, home: Path, server: str) -> None:
        self.gate, self.project = gate, home / "project"
        (self.project / ".git").mkdir(parents=True)
        (self.project / ".git/HEAD").write_text("ref: refs/heads/topic\n")
        self.env = {"HOME": str(home), "PATH": "/usr/bin:/bin"}
        # With the system's too, so that the waiter holds as many certificates as it does in use.
        trust = {"SSL_CERT_FILE": str(home / "own.pem"), "SSL_CERT_DIR": SYSTEM_CERTIFICATES}
        setup = [str(gate), "phone", "setup", "--server", server, "--after", "0", "--output", "json"]
        topic = json.loads(subprocess.check_output(setup, env=self.env | trust, cwd=self.project))["topic"]
        tls = urllib.request.HTTPSHandler(context=ssl.create_default_context(cafile=home / "own.pem"))
        self.phone = urllib.request.build_opener(urllib.request.ProxyHandler({}), tls)
        self.pushes = self.phone.open(f"{server}/{topic}/json?since=all", timeout=60)

    def start_hook(self, number: int) -> "subprocess.Popen[bytes]":
        call = {
            "session_id": f"bench-{number}",
            "cwd": str(self.project),
            "hook_event_name": "PreToolUse",
            "tool_name": "Bash",
            "tool_input": {"command": f"git push -f origin topic-{number}"},
        }
        with tempfile.TemporaryFile() as source:
            source.write(json.dumps(call).encode())
            source.seek(0)
            argv = [str(self.gate), "hook", "--host", "claude", "--max-wait", "100"]
            return subprocess.Popen(argv, stdin=source, stdout=subprocess.PIPE, env=self.env, cwd=self.project)

    def held_call(self, number: int) -> tuple["subprocess.Popen[bytes]", dict[str, Any]]:
        """The hook, and its Approve button."""
        hook = self.start_hook(number)
        for line in self.pushes:
            for action in json.loads(line).get("actions", []):
                if action["label"] == "Approve":
                    return hook, action
            if hook.poll() is not None:
                break
        raise SystemExit("the call was not pushed")

    def tap_to_exit_ms(self, hook: "subprocess.Popen[bytes]", button: dict[str, Any]) -> float:
        start = time.perf_counter()
        self.phone.open(button["url"], data=button["body"].encode(), timeout=60).close()
        answer, _ = hook.communicate()
        elapsed = time.perf_counter() - start
        if json.loads(answer)["hookSpecificOutput"]["permissionDecision"] != "allow":
            raise SystemExit("the tap did not approve the call")
        return elapsed * 1000

    def run(self) -> Iterator[str]:
        # The first call also fills the gate's cache of rules.
        self.tap_to_exit_ms(*self.held_call(ROUNDS + 1))
        hook, button = self.held_call(0)
        yield f"a waiter with a phone: {cost_of_waiting(hook.pid)}"
        delays = [self.tap_to_exit_ms(hook, button)]
        for number in range(1, ROUNDS):
            hook, button = self.held_call(number)
            # Spread over one polling interval.
            time.sleep(0.1 + number * 0.04 / ROUNDS)
            delays.append(self.tap_to_exit_ms(hook, button))
        yield f"tap to exit: median {statistics.median(delays):.0f} ms, worst of {ROUNDS} {max(delays):.0f} ms"
        subprocess.run([self.gate, "phone", "off"], env=self.env, cwd=self.project, check=True, capture_output=True)
        with self.start_hook(ROUNDS) as hook:
            yield f"a waiter without one: {cost_of_waiting(hook.pid)}"
            hook.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gate", type=Path, required=True, help="the binary to measure")
    ntfy = os.environ.get("NTFY")
    parser.add_argument("--ntfy", type=Path, default=ntfy, required=not ntfy, help="see tests/phone/fetch-ntfy.sh")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder).resolve()
        with ntfy_server(args.ntfy.resolve(), home) as server:
            for line in Bench(args.gate.resolve(), home, server).run():
                print(line, flush=True)


if __name__ == "__main__":
    main()
