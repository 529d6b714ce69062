import re
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from brute_force import make_ring

from skewcodes import format_polynomial, load_results, paper, search_codes
from skewcodes._cli import main

SAMPLES = Path(__file__).with_name("samples")
SEARCH = ["search", "--field", "4", "--length", "30", "--dimension", "16"]


def test_verify_prints_proven_parameters(capsys):
    generator = format_polynomial(paper.TABLE_1[-1].code().generator_polynomial())
    assert main(["verify", "--field", "4", "--length", "30", generator]) == 0
    assert capsys.readouterr().out == f"[30, 16, 9] over GF(4), proved: g = {generator}\n"


def test_verify_reads_a_file(capsys):
    assert main(["verify", "--field", "4", "--length", "6", str(SAMPLES / "generators.txt")]) == 0
    found = [line[:9] for line in capsys.readouterr().out.splitlines()]
    assert found == ["[6, 4, 2]", "[6, 2, 3]", "[6, 5, 2]", "[6, 3, 2]"]


@pytest.mark.parametrize(
    ("text", "message"),
    [("(6, 4, 3) & x^2 + x + 1", "stated as [6, 4, 3] but [6, 4, 2]"), ("x^2 + x", "not a right factor of x^6 - 1")],
)
def test_verify_fails_on_a_false_claim(capsys, text, message):
    assert main(["verify", "--field", "4", "--length", "6", text]) == 1
    assert message in capsys.readouterr().out


def test_search_prints_a_table_or_json_that_loads(capsys, tmp_path):
    expected = search_codes(make_ring(4), 30, 16)
    assert main(SEARCH) == 0
    assert capsys.readouterr().out == f"{expected}\n"
    assert main([*SEARCH, "--json", "--threads", "1", "--checkpoint", str(tmp_path / "run.db")]) == 0
    (tmp_path / "out.json").write_text(capsys.readouterr().out)
    assert load_results(tmp_path / "out.json") == [expected]


def test_search_passes_on_every_option(capsys):
    words = "search --field 9 --length 12 --dimension 4 --constant 2 --twist 1 --duality self-orthogonal"
    assert main([*words.split(), "--min-distance", "3", "--samples", "5", "--seed", "8"]) == 0
    options = {"constant": -1, "duality": "self-orthogonal", "min_distance": 3, "samples": 5, "seed": 8}
    assert capsys.readouterr().out == f"{search_codes(make_ring(9), 12, 4, **options)}\n"


def test_search_on_a_dask_scheduler(capsys):
    from dask.distributed import LocalCluster

    with LocalCluster(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as cluster:
        assert main([*SEARCH, "--scheduler", cluster.scheduler_address]) == 0
    assert "3,048 generators" in capsys.readouterr().out


def test_a_search_that_is_cut_short_has_its_own_exit_code(capsys):
    assert main(["search", "--field", "4", "--length", "118", "--dimension", "59", "--time-limit", "4"]) == 3
    captured = capsys.readouterr()
    assert "NOT exhaustive" in captured.out and captured.err.startswith("skewcodes: warning: this search would take")
    assert "pass --samples to search at random, or --min-distance" in captured.err


def test_ctrl_c_prints_what_was_found(tmp_path):
    path = tmp_path / "run.db"
    command = [sys.executable, "-m", "skewcodes", "search", "--field", "4", "--length", "60", "--dimension", "30"]
    with subprocess.Popen([*command, "--checkpoint", path], stdout=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not (path.exists() and path.stat().st_size):
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        assert "cut short by an interrupt" in process.communicate(timeout=60)[0]
    assert process.returncode == 130


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("search --field 4 --length 6 --dimension 7", "dimension must be between 0 and 6, got 7"),
        ("search --field 4 --length 6 --dimension 3 --modulus y^2+1", "expected an irreducible polynomial"),
        ("verify --field 4 --length 6 x^2+b", "column 5"),
        ("verify --field 4 --length 6 missing.txt", "No such file"),
        ("atlas verify --length 5", "no entry"),
    ],
)
def test_bad_input_gets_one_line(capsys, words, message):
    assert main(words.split()) == 2
    error = capsys.readouterr().err
    assert message in error and error.count("\n") == 1


def test_the_manual_shows_what_verify_prints(capsys):
    page = (Path(__file__).parent.parent / "doc" / "verify.rst").read_text(encoding="utf-8")
    command, shown = re.search(r"\$ skewcodes (verify .*\")\n(?: +skewcodes: .*\n)* +(.*\n)", page).groups()
    assert main(shlex.split(command)) == 0
    assert capsys.readouterr().out == shown
