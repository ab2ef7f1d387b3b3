#!/usr/bin/env python3
"""Checks that a static executable finds its phone's server by name, in the hosts file and by DNS.

usage, as root: unshare --mount --net names.py GATE

The network has only loopback, and both servers are mocks. The machine's name-service modules must not be asked, so the
stand-in nsswitch.conf names only one that does not exist.
"""

import os
import socket
import subprocess
import sys
import tempfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

STAND_INS = {
    "hosts": "127.0.0.1 listed.test\n",
    "resolv.conf": "nameserver 127.0.0.1\n",
    "nsswitch.conf": "hosts: missing\n",
}
# A pointer to the question's name, type A, class IN, a lifetime of 60 s, and the address.
LOOPBACK_RECORD = bytes.fromhex("c00c 0001 0001 0000003c 0004 7f000001")


class Ntfy(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.send_response(200)
        self.send_header("Content-Length", "0")
        self.end_headers()

    do_POST = do_GET

    def log_message(self, format: str, *args: object) -> None:
        pass


def serve_names(server: socket.socket) -> None:
    while True:
        query, client = server.recvfrom(512)
        question = query[12 : query.index(0, 12) + 5]
        is_known = question == b"\x06served\x04test\x00\x00\x01\x00\x01"
        counts = bytes([0, 1, 0, is_known, 0, 0, 0, 0])
        server.sendto(query[:2] + b"\x81\x80" + counts + question + LOOPBACK_RECORD * is_known, client)


def is_reached(gate: str, home: str, server: str) -> bool:
    subprocess.run([gate, "phone", "setup", "--server", server], env={"HOME": home}, check=True, capture_output=True)
    return subprocess.run([gate, "phone", "test"], env={"HOME": home}, check=False, capture_output=True).returncode == 0


def main() -> None:
    if len(sys.argv) != 2 or os.readlink("/proc/self/ns/mnt") == os.readlink(f"/proc/{os.getppid()}/ns/mnt"):
        raise SystemExit(__doc__)
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    names, ntfy = socket.socket(type=socket.SOCK_DGRAM), ThreadingHTTPServer(("127.0.0.1", 0), Ntfy)
    names.bind(("127.0.0.1", 53))
    threading.Thread(target=serve_names, args=[names], daemon=True).start()
    threading.Thread(target=ntfy.serve_forever, daemon=True).start()
    with tempfile.TemporaryDirectory() as home:
        for name, text in STAND_INS.items():
            Path(home, name).write_text(text)
            subprocess.run(["mount", "--bind", Path(home, name), f"/etc/{name}"], check=True)
        for name, should_be in (("listed.test", True), ("served.test", True), ("unknown.test", False)):
            if is_reached(sys.argv[1], home, f"http://{name}:{ntfy.server_port}") != should_be:
                raise SystemExit(f"{name} should {'' if should_be else 'not '}be reached")
    print("Names are found in the hosts file and by DNS.")


if __name__ == "__main__":
    main()
