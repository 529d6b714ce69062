"""SIGHUP and SIGTERM end a command as Ctrl-C does."""

import fcntl
import os
import pty
import signal
import struct
import subprocess
import sys
import termios
import time

import pytest
from cysignals.pysignals import changesignal, getossignal

from skewcodes import load_results
from skewcodes._cli import atlas, main, paper, verify

ENDLESS_SEARCH = ["search", "--field", "4", "--length", "60", "--dimension", "30", "--threads", "1", "--json"]


@pytest.mark.parametrize(
    ("number", "status", "on_terminal"), [(signal.SIGHUP, 129, True), (signal.SIGTERM, 143, False)]
)
def test_a_search_prints_what_it_found(tmp_path, number, status, on_terminal):
    checkpoint, output = tmp_path / "run.db", tmp_path / "found.json"
    command = [sys.executable, "-m", "skewcodes", *ENDLESS_SEARCH, "--checkpoint", checkpoint, "--time-limit", "60"]
    window, terminal = pty.openpty() if on_terminal else os.pipe()
    if on_terminal:
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 100, 0, 0))
    with output.open("w") as stdout, subprocess.Popen(command, stdout=stdout, stderr=terminal) as process:
        try:
            os.close(terminal)
            if on_terminal:
                shown = b""
                while b"best distance" not in shown:
                    shown += os.read(window, 1000)
            while process.poll() is None and not (checkpoint.exists() and checkpoint.stat().st_size):
                time.sleep(0.02)
            os.close(window)
            # A closing terminal and timeout(1) both send their signal twice.
            process.send_signal(number)
            time.sleep(0.01)
            process.send_signal(number)
            # The second may come when all is printed and the handlers are gone. A shell shows the same status.
            assert process.wait(60) in (status, -number)
        finally:
            process.kill()
    [found] = load_results(output)
    assert found.stopped_by == "interrupt" and found.share_done > 0


@pytest.mark.parametrize(("number", "status"), [(signal.SIGHUP, 129), (signal.SIGINT, 130), (signal.SIGTERM, 143)])
@pytest.mark.parametrize(
    ("module", "function", "words"),
    [(paper, "run", "paper"), (verify, "_run", "verify --field 4 --length 6 x+1"), (atlas, "_verify", "atlas verify")],
)
def test_every_command_tells_the_signals_apart(monkeypatch, capsys, module, function, words, number, status):
    def run(arguments):
        signal.raise_signal(number)
        time.sleep(60)

    monkeypatch.setattr(module, function, run)
    with changesignal(signal.SIGHUP, signal.SIG_DFL):
        before = getossignal(number)
        assert main(words.split()) == status
        assert getossignal(number) == before
    cause = "" if number == signal.SIGINT else f" by {number.name}"
    assert capsys.readouterr().err == f"skewcodes: interrupted{cause}\n"


def test_nohup_keeps_its_meaning():
    program = """
import signal, sys
from skewcodes._cli import main, paper
signal.raise_signal(signal.SIGHUP)
paper.run = lambda arguments: signal.raise_signal(signal.SIGHUP) or 42
sys.exit(main(["paper"]))
"""
    assert subprocess.run(["nohup", sys.executable, "-c", program], capture_output=True, timeout=120).returncode == 42
