"""``skewcodes distance``."""

import io
import json
import random
import re
import shlex
import signal
from pathlib import Path

import pytest

from skewcodes import parse_code
from skewcodes._cli import main
from skewcodes._long_runs.progress import Progress

SAMPLES = Path(__file__).with_name("samples")
HEXACODE = "1 0 0 1 2 3\n0 1 0 1 3 2\n0 0 1 1 1 1\n"
CHECKS = "1001101\n0101011\n0010111\n"


@pytest.fixture
def distance(tmp_path, capsys):
    def distance(text, options=""):
        (tmp_path / "code.txt").write_text(text)
        status = main(["distance", str(tmp_path / "code.txt"), "--threads", "1", *options.split()])
        captured = capsys.readouterr()
        return status, captured.out.strip(), captured.err

    return distance


def hopeless_code():
    generator = random.Random(1)
    return "\n".join("".join(generator.choices("01", k=400)) for _ in range(200))


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (HEXACODE, "--field 4", "[6, 3, 4] over GF(4), proved"),
        (CHECKS, "", "[7, 3, 4] over GF(2), proved"),
        (CHECKS, "--parity-check", "[7, 4, 3] over GF(2), proved"),
        ("H =\n" + CHECKS, "--generator", "[7, 3, 4] over GF(2), proved"),
        ("1 1 2\n0 2 3", "--field 8 --labels powers", "[3, 2, 1] over GF(8), proved"),
        ("1 1 2\n0 2 3", "--field 8 --labels digits", "[3, 2, 2] over GF(8), proved"),
        ("1 1 1\n0 a^3 a^2+1", "--field 8 --modulus y^3+y^2+1", "[3, 2, 1] over GF(8), proved"),
        ((SAMPLES / "page.txt").read_text(), "", "[9, 4, 4] over GF(2), proved"),
    ],
)
def test_proven_parameters(distance, text, options, expected):
    assert distance(text, options) == (0, expected, "")


def test_standard_input_and_dependent_rows(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO((CHECKS + "1100110").encode())))
    assert main(["distance", "-"]) == 0
    captured = capsys.readouterr()
    assert captured.out.startswith("[7, 3, 4]") and "1 of the rows" in captured.err


@pytest.mark.parametrize(
    "text", ["# a [7, 3, 5] code\n" + CHECKS, "[7, 1, 5] Linear Code over GF(2)\nRepetitionCode of length 7"]
)
def test_a_stated_distance_is_checked(distance, text):
    status, out, _ = distance(text)
    assert status == 1 and re.match(r"FAILED, stated as \[7, ., 5\] but \[7, ., [47]\]", out)


def test_json_is_that_of_the_sample(distance):
    found = json.loads(distance(HEXACODE, "--field 4 --json")[1])
    sample = json.loads((SAMPLES / "distance-format-1.json").read_text())
    assert {**found, "witness": None} == {**sample, "witness": None}
    for witness in (found["witness"], sample["witness"]):
        word = parse_code(" ".join(witness), 4).generator_matrix()[0]
        assert word.hamming_weight() == 4 and word in parse_code(HEXACODE, 4)


def test_a_bound_is_never_printed_as_the_distance(distance):
    status, out, _ = distance(hopeless_code(), "--time-limit 0.3")
    assert status == 3 and re.fullmatch(r"\[400, 200\] over GF\(2\), distance NOT settled, \d+ <= d <= \d+", out)
    status, out, _ = distance(hopeless_code(), "--time-limit 0.3 --json")
    found = json.loads(out)
    assert status == 3 and found["distance"] is None and found["lower"] < found["upper"] == found["witness"].count("1")


def test_a_signal_leaves_the_bounds_so_far(distance, monkeypatch):
    def update(self, share, text="", *others, **named):
        if "<= d <=" in text:
            signal.raise_signal(signal.SIGTERM)

    monkeypatch.setattr(Progress, "update", update)
    status, out, error = distance(hopeless_code(), "--time-limit 60 --json")
    found = json.loads(out)
    assert status == 143 and "SIGTERM" in error and found["distance"] is None and found["lower"] < found["upper"]


def test_a_checkpoint_keeps_the_proof(distance, tmp_path):
    options = f"--checkpoint {tmp_path / 'run.db'}"
    proved = (0, "[7, 3, 4] over GF(2), proved", "")
    assert distance(CHECKS, options) == proved and (tmp_path / "run.db").stat().st_size
    assert distance(CHECKS, options) == proved
    assert distance(CHECKS, f"{options} --parity-check")[:2] == (2, "")


def test_on_a_dask_scheduler(distance):
    from dask.distributed import LocalCluster

    page = "[47, 24, 11] Cyclic Linear Code over GF(2)\nQRCode of length 47"
    with LocalCluster(
        n_workers=1, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None
    ) as cluster:
        assert distance(page, f"--scheduler {cluster.scheduler_address}")[:2] == (0, "[47, 24, 11] over GF(2), proved")


@pytest.mark.parametrize(
    ("text", "options", "advice"),
    [
        (HEXACODE, "", "--field 4"),
        (HEXACODE, "--field 8", "--labels"),
        ("H =\n" + CHECKS, "", "--parity-check if it is one, or --generator"),
        (CHECKS + "101", "", "code.txt: line 4"),
        (CHECKS, "--modulus y^2+y+1", "needs --field"),
    ],
)
def test_bad_input_gets_one_line_in_the_terms_of_the_shell(distance, text, options, advice):
    status, out, error = distance(text, options)
    assert (status, out, error.count("\n")) == (2, "", 1) and advice in error


@pytest.mark.parametrize("page", ["commands.rst", "own_codes.rst"])
def test_the_manual_shows_what_the_commands_print(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = (SAMPLES.parent.parent / "doc" / page).read_text(encoding="utf-8")
    commands = re.findall(r"^    \$ (.*)\n((?:    (?!\$ ).*\n)+)", text, re.M)
    assert len(commands) > 1
    for command, shown in commands:
        program, *words = shlex.split(command)
        shown = re.sub(r"(?m)^    ", "", shown)
        if program == "cat":
            Path(words[0]).write_text(shown)
        else:
            main(words)
            assert capsys.readouterr().out == shown
