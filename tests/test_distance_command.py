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
FIVE_QUBITS = "1001001100\n0100100110\n1010000011\n0101010001\n"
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
    status, out, error = distance(text, options)
    assert (status, out) == (0, expected) and error.startswith("skewcodes: note: read ")


@pytest.mark.parametrize(
    ("text", "options", "notes"),
    [
        (CHECKS, "", ["generator matrix of 3 rows and 7 columns over GF(2)", "assumed GF(2)"]),
        ("1 1 2\n0 2 3", "--field 8 --labels powers", ["modulus y^3 + y + 1", "'powers'"]),
        ("7 3\n" + CHECKS, "--parity-check", ["parity-check matrix", "left out line 1"]),
        ("c1,c2,c3,wt\n1,1,1,3\n0,1,2,2", "--field 5", ["3 columns", "left out column 4"]),
        ("1001\n  101\n0101\n  011", "", ["joined 4 lines to 2 rows"]),
        ("10000111\n01001011\n00101101\n00011110", "", ["generator matrix", "commute", "--quantum"]),
    ],
)
def test_it_says_what_it_read_and_assumed(distance, text, options, notes):
    status, _, error = distance(text, options)
    assert status == 0 and [note for note in notes if note not in error] == []


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("XZZXI\nIXZZX\nXIXZZ\nZXIXZ", ""),
        ("# the [[5, 1, 3]] code\n" + FIVE_QUBITS, ""),
        ("5,1,3\n" + FIVE_QUBITS, ""),
        (FIVE_QUBITS, "--quantum"),
        (FIVE_QUBITS, "--form halves"),
        ("1 0 1 2 2\n0 1 2 2 1", "--quantum --field 4"),
        ('{"name": "[[5, 1, 3]]_2", "q": 2, "G": [[1, 0, 1, 2, 2], [0, 1, 2, 2, 1]]}', ""),
    ],
)
def test_quantum_codes(distance, text, options):
    assert distance(text, options)[:2] == (0, "[[5, 1, 3]] over GF(2), proved")


def test_two_files_of_checks(distance, tmp_path):
    (tmp_path / "z.txt").write_text(CHECKS)
    assert main(["distance", *[str(tmp_path / "z.txt")] * 2, "--threads", "1"]) == 0
    assert distance("# [[4, 2, 3]]\nXXXX\nZZZZ")[:2] == (
        1,
        "[[7, 1, 3]] over GF(2), proved\nFAILED, stated as [[4, 2, 3]] but [[4, 2, 2]] over GF(2), proved",
    )


def test_rows_that_are_too_long_are_refused_before_they_are_read(distance):
    # Reading would find the last line damaged.
    status, _, error = distance(("1 0 " * 2500 + "\n") * 50 + "1 ? 1")
    assert status == 2 and "length at most 4096, got rows of 5000 entries" in error


def test_standard_input_and_dependent_rows(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO((CHECKS + "1100110").encode())))
    assert main(["distance", "-"]) == 0
    captured = capsys.readouterr()
    assert captured.out.startswith("[7, 3, 4]") and "1 of the rows" in captured.err


@pytest.mark.parametrize(
    "text",
    [
        "# a [7, 3, 5] code\n" + CHECKS,
        "7,3,5\n" + CHECKS,
        "[7, 1, 5] Linear Code over GF(2)\nRepetitionCode of length 7",
    ],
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


def test_json_of_a_quantum_code_is_that_of_its_sample(distance):
    found = json.loads(distance("XXXX\nZZZZ", "--json")[1])
    sample = json.loads((SAMPLES / "distance-format-2.json").read_text())
    assert {**found, "witness": None} == {**sample, "witness": None}
    for witness in (found["witness"], sample["witness"]):
        x, z = witness[:4], witness[4:]
        assert x.count("1") % 2 == z.count("1") % 2 == 0 and sum("1" in pair for pair in zip(x, z)) == 2


def test_a_probable_distance_is_never_printed_as_proved(distance):
    assert distance(CHECKS, "--probable")[:2] == (0, "[7, 3, 4] over GF(2), proved")
    generator = random.Random(1)
    text = "\n".join("".join(generator.choices("01", k=150)) for _ in range(75))
    status, out, error = distance(text, "--probable --error 2^-3 --seed 5")
    assert (
        status == 0
        and re.match(r"\[150, 75\] over GF\(2\)\. Probably d = \d+, not proved", out)
        and "seed was 5" in error
    )
    status, out, _ = distance(hopeless_code(), "--probable --time-limit 0.3 --json")
    found = json.loads(out)
    assert status == 3 and (found["version"], found["distance"]) == (2, None) and found["error"] > 0.5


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
    proved = (0, "[7, 3, 4] over GF(2), proved")
    assert distance(CHECKS, options)[:2] == proved and (tmp_path / "run.db").stat().st_size
    assert distance(CHECKS, options)[:2] == proved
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
        (FIVE_QUBITS, "", "--quantum if the rows give a quantum code, or pass --generator"),
        ("# gives a [[5, 1, 3]] code\n1 0 1 2 2\n0 1 2 2 1", "--field 4", "--quantum"),
        ("11110000\n00001111", "--quantum", "--form interleaved"),
        (CHECKS, "--seed 1", "need --probable"),
        ("XXXX\nZZZZ", "--generator", "of a quantum code"),
        ("7,3,4\n" + CHECKS, "--quantum", "7 columns"),
    ],
)
def test_bad_input_gets_one_line_in_the_terms_of_the_shell(distance, text, options, advice):
    status, out, error = distance(text, options)
    assert (status, out, error.count("\n")) == (2, "", 1) and advice in error


def test_the_manual_shows_what_the_commands_print(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = (SAMPLES.parent.parent / "doc" / "own_codes.rst").read_text(encoding="utf-8")
    commands = re.findall(r"^    \$ (.*)\n((?:    (?!\$ ).*\n)+)", text, re.M)
    assert len(commands) > 1
    for command, shown in commands:
        program, *words = shlex.split(command)
        shown = re.sub(r"(?m)^    ", "", shown)
        if program == "cat":
            Path(words[0]).write_text(shown)
        else:
            main(words)
            printed = capsys.readouterr()
            assert printed.err + printed.out == shown
