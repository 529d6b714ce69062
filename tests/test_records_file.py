"""What a user has put in a file of records stays there, and no record is lost or passed unseen."""

import os
import shutil
from pathlib import Path

import pytest

from skewcodes import hunt, records
from skewcodes._cli import main

SAMPLES = Path(__file__).with_name("samples")
HEADER = "kind,q,n,k,d,table,table_date,checks,impure,source,twist,constant,generators,tail,removed"
HAMMING = "linear,2,7,4,3,2,,kernel,,7 4 3,0,1,(1101000),,"
# The hexacode implies this one.
PUNCTURED = "linear,4,5,3,3,2,,kernel,,5 3 3,0,1,(12100),,"
HEXACODE_CELL = {(4, 6, 3): (3, 4)}


def noted_file(delimiter, line_end):
    lines = [
        "# skewcodes records, format 1",
        "# Müller's list",
        f"who,{HEADER},note".replace(",", delimiter),
        f"Jörg,{HAMMING},".replace(",", delimiter) + f'"sent{delimiter} on ""Monday""{line_end}by post"',
        "",
        "# still to send",
        f"me,{PUNCTURED},ｘ１".replace(",", delimiter),
        "# the end",
    ]
    return line_end.join(lines)


@pytest.mark.parametrize(
    "encoding, delimiter, line_end",
    [("utf-8", ",", "\n"), ("utf-8-sig", ";", "\r\n"), ("utf-16", "\t", "\r\n"), ("cp1252", ";", "\r\n")],
)
def test_a_hunt_keeps_columns_and_comments(tmp_path, encoding, delimiter, line_end):
    path, before = tmp_path / "mine.csv", noted_file(delimiter, line_end).encode(encoding, "ignore").decode(encoding)
    path.write_bytes(before.encode(encoding))
    assert len(hunt(HEXACODE_CELL, path, 300).found) == 1
    old, new = (text.split(line_end) for text in (before, path.read_bytes().decode(encoding)))
    assert new[0].endswith("format 2") and new[-1] == "" and new[-2].startswith(f"{delimiter}linear")
    assert all(line.startswith(earlier) for earlier, line in zip(old[1:], new[1:-2], strict=True))
    assert [(e.n, e.k, e.distance) for e in records.entries(path)] == [(7, 4, 3), (6, 3, 4)]
    assert records.entry(4, 5, 3, path=path).withdrawn == "follows from [6, 3, 4] over GF(4)"


def test_a_column_of_the_user_is_not_taken_over(tmp_path):
    path, text = tmp_path / "mine.csv", f"# skewcodes records, format 1\n{HEADER},withdrawn\n{PUNCTURED},no\n"
    path.write_text(text)
    assert len(records.entries(path)) == 1
    with pytest.raises(ValueError, match="please rename it"):
        hunt(HEXACODE_CELL, path, 300)
    assert path.read_text() == text


def test_the_contents_reach_the_disk_before_the_name(tmp_path, monkeypatch):
    path, events, rename = tmp_path / "mine.csv", [], Path.replace
    path.write_text(noted_file(",", "\n"), encoding="utf-8")
    monkeypatch.setattr(os, "fsync", lambda descriptor: events.append(os.fstat(descriptor).st_size))
    monkeypatch.setattr(Path, "replace", lambda *names: events.append("rename") or rename(*names))
    hunt(HEXACODE_CELL, path, 300)
    assert events[:2] == [path.stat().st_size, "rename"]


def test_a_file_that_has_become_empty_is_not_taken_as_new(tmp_path):
    path = tmp_path / "mine.csv"
    path.touch()
    hunt(HEXACODE_CELL, path, 300)
    path.write_bytes(b"")
    with pytest.raises(ValueError, match="is empty.*may have been lost"):
        hunt(HEXACODE_CELL, path, 300)


def test_update_does_not_believe_the_file(tmp_path, capsys):
    path = tmp_path / "mine.csv"
    path.write_text(noted_file(",", "\n").replace("7,4,3,2", "7,4,4,2").replace("7 4 3", "7 4 4"), encoding="utf-8")
    command = ["records", "verify", "--records", str(path), "--update"]
    assert main([*command, "--missing"]) == 0
    assert "0 of 2 records passed the check 'kernel'; 2 NOT checked again" in capsys.readouterr().out
    assert main(command) == 1
    assert "WRONG  [7, 4, 4] over GF(2): the distance of [7, 4, 4] over GF(2) is 3" in capsys.readouterr().out
    assert [entry.checks for entry in records.entries(path)] == [(), ("kernel",)]
    assert '"sent, on ""Monday""\nby post"' in path.read_text(encoding="utf-8")


def test_a_file_of_format_2_opens_whole():
    path = SAMPLES / "records-format-2.csv"
    assert [(e.n, e.k) for e in records.entries(path)] == [(7, 4), (6, 3)]
    assert records.entry(4, 5, 3, path=path).code().minimum_distance() == 3


def test_every_released_record_is_still_answered_for():
    """Each line has a kind, q, n and the dimensions that were released with them."""
    lines = [line.split() for line in (SAMPLES / "released-records.txt").read_text().splitlines()]
    released = [(kind == "quantum", int(q), int(n), int(k)) for kind, q, n, *ks in lines for k in ks]
    assert len(released) >= 495
    for is_quantum, q, n, k in released:
        assert records.entry(q, n, k, quantum=is_quantum)._parameters[:4] == (is_quantum, q, n, k)


def test_compare_says_what_a_table_has_caught_up_with(tmp_path, capsys):
    path, table, posted = (tmp_path / name for name in ("mine.csv", "table.csv", "posted.csv"))
    shutil.copy(SAMPLES / "records-format-2.csv", path)
    command = ["records", "compare", "--records", str(path), "--best-known", str(table)]
    table.write_text("q,n,k,lower\n2,7,4,3\n4,6,3,3\n4,5,2,3\n4,5,3,3\n")
    assert main(command) == 0
    assert capsys.readouterr().out.splitlines() == [
        "caught up  [7, 4, 3] over GF(2): the table has 3",
        "Of 2 linear records: 1 caught up; 1 still ahead, improving 2 cells; "
        "0 NOT compared, as the table lacks their cells",
    ]
    table.write_text("q,n,k,lower\n4,6,3,3\n")
    posted.write_text("kind,q,n,k,d\nlinear,4,6,3,4\n")
    assert main([*command, "--posted", str(posted)]) == 0
    out = capsys.readouterr().out
    assert "the posted codes give 4" in out and "0 still ahead" in out and "1 NOT compared" in out
