"""``obspy-gnss serve``."""

import re
import signal
import socket
import subprocess
import sys

import pytest
import requests

from tests.fdsn.packages import MIDNIGHT, counts, decode, one_station


@pytest.fixture
def package(tmp_path):
    return one_station(tmp_path, [counts("XX.ONE..LYE", MIDNIGHT, 100)])


def test_it_serves_on_loopback_changes_nothing_and_stops_at_ctrl_c(package):
    before = {path: path.stat().st_mtime_ns for path in package.rglob("*")}
    command = [sys.executable, "-m", "obspy_gnss", "serve", package, "--port", "0", "--log-requests"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            url = re.match(r"Serving 1 station at (http://127\.0\.0\.1:\d+)", process.stdout.readline())[1]
            reply = requests.get(f"{url}/fdsnws/dataselect/1/query", timeout=30)
            process.send_signal(signal.SIGINT)
            _, log = process.communicate(timeout=30)
        finally:
            process.kill()
    assert len(decode(reply.content)[0]) == 100
    assert process.returncode == 0
    assert re.fullmatch(r".*GET /fdsnws/dataselect/1/query.* 200\n", log)
    assert {path: path.stat().st_mtime_ns for path in package.rglob("*")} == before


def test_a_port_in_use_is_one_line(cli, package):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        outcome = cli("serve", package, "--port", port)
    assert outcome.status == 1
    assert outcome.err == f"Error: Port {port} on 127.0.0.1 is in use. Choose another with --port.\n"


def test_a_folder_that_is_no_package(cli, tmp_path):
    outcome = cli("serve", tmp_path / "absent", "--port", 0)
    assert outcome.status == 1
    assert "is not an archive package" in outcome.err
