#!/usr/bin/env python3
"""Benchmarks looking at what is at stake, and keeping it, in a repository of 50,000 files. Calls are judged, never run."""

import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from run import REPOSITORY, TRUE, Bench

FILES_PER_FOLDER = 50


def fill(folder: Path, files: int) -> None:
    for number in range(files):
        index = number // FILES_PER_FOLDER
        file = folder / f"d{index // 32}/d{index % 32}/f{number}.txt"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f"{file}\n" * 20)


class Stakes(Bench):
    def __init__(self, gate: Path, home: Path, tracked: int, rounds: int) -> None:
        super().__init__(gate, home)
        self.rounds = rounds
        self.git = shutil.which("git") or "git"
        shutil.rmtree(self.project / ".git")
        (self.project / ".gitignore").write_text("node_modules/\n")
        fill(self.project / "src", tracked)
        fill(self.project / "node_modules", tracked // 5)
        # Files as young as the index are hashed, by git too.
        time.sleep(1)
        identity = ["-c", "user.name=dev", "-c", "user.email=dev@example.com", "-c", "gc.auto=0"]
        for words in ("init -q -b topic", "add -A", "commit -qm start", "gc -q"):
            subprocess.run([self.git, *identity, *words.split()], env=self.env, check=True)

    def call(self, command: str, loss: str) -> Path:
        """A held call would wait, and another loss would be other work."""
        check = [self.gate, "check", "--output", "json", "--command", command]
        said = subprocess.run(check, env=self.env, capture_output=True, text=True, check=False).stdout
        if f'"loss":"{loss}"' not in said or '"decision":"allow"' not in said:
            raise SystemExit(f"`{command}` should pass with the loss {loss}: {said}")
        return self.file("call.json", self.payload("Bash", {"command": command}))

    def beside(self, command: str, loss: str, other: list[str], reset: Callable[[], None] = lambda: None) -> str:
        call = self.call(command, loss)
        pairs = []
        for _ in range(self.rounds):
            reset()
            pairs.append((self.milliseconds(other, call), self.milliseconds(self.hook, call)))
        base, own = (statistics.median(times) for times in zip(*pairs, strict=True))
        reset()
        name = " ".join([Path(other[0]).name, *other[1:2]])
        peak = self.peak_mib(self.hook, call)
        return f"`{command}`: {own:.1f} ms, {own / base:.2f} x `{name}` ({base:.1f} ms), peak {peak:.0f} MiB"

    def forget(self) -> None:
        for folder in (self.home / ".local/state/cedar-gate/kept", self.home / "copy"):
            shutil.rmtree(folder, ignore_errors=True)

    def looking(self) -> Iterator[str]:
        yield self.beside("ls src", "none", [TRUE])
        yield self.beside("rm src/d0/d0/f0.txt", "none", [TRUE])
        yield self.beside("rm -rf node_modules", "none", [TRUE])
        yield self.beside("git push", "none", [TRUE])
        for command in ("git reset --hard", "git clean -fd", "git fetch && git reset --hard topic"):
            yield self.beside(command, "none", [self.git, "status", "--short"])

    def keeping(self) -> Iterator[str]:
        (self.project / "note.txt").write_text("unsaved\n")
        yield self.beside("rm note.txt", "kept", [TRUE], lambda: self.write_anew("note.txt"))
        fill(self.project / "small", 1000)
        (self.project / "large").write_bytes(os.urandom(100 << 20))
        for name in ("small", "large"):
            copy = [shutil.which("cp") or "cp", "-a", name, str(self.home / "copy" / name)]
            yield self.beside(f"rm -r {name}", "kept", copy, self.make_room)

    def write_anew(self, name: str) -> None:
        (self.project / name).write_bytes(os.urandom(2000))

    def make_room(self) -> None:
        self.forget()
        (self.home / "copy").mkdir()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gate", type=Path, help="a binary to measure, instead of building one")
    parser.add_argument("--files", type=int, default=50_000, help="how many files are tracked")
    parser.add_argument("--rounds", type=int, default=15)
    args = parser.parse_args()
    if not args.gate:
        subprocess.run(["cargo", "build", "--release", "--locked"], cwd=REPOSITORY, check=True)
    gate = (args.gate or REPOSITORY / "target/release/cedar-gate").resolve()
    with tempfile.TemporaryDirectory() as home:
        bench = Stakes(gate, Path(home), args.files, args.rounds)
        for part in (bench.looking(), bench.keeping()):
            for line in part:
                print(line, flush=True)


if __name__ == "__main__":
    main()
