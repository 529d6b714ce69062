"""The hunt: what it finds, what it rules out, and that it can be stopped."""

import math
import shutil
import signal
import subprocess
import sys
from collections import Counter
from contextlib import closing
from itertools import product
from pathlib import Path

import pytest
from dask_cluster import Cluster
from sage.all import set_random_seed

from skewcodes import atlas, hunt, records, search_codes
from skewcodes._cli import main
from skewcodes._formats.best_known.cache import kept_path
from skewcodes._formats.best_known.site import Subject
from skewcodes._formats.best_known.table import BestKnownTable, table_as_csv
from skewcodes._hunt import find_records, record_keeper
from skewcodes._hunt.extensions import LENGTHEN, PUNCTURE, SUPERCODE, Extension, extended
from skewcodes._hunt.history import History, HuntCheckpoint
from skewcodes._hunt.planning.classes import ADDITIVE, DIVISIBLE, PLAIN, CodeClass, Module, modules_of_length
from skewcodes._hunt.planning.model import is_possible
from skewcodes._hunt.planning.rating import JobRater
from skewcodes._hunt.planning.sizes import log_orbit_counts
from skewcodes._hunt.planning.targets import Targets
from skewcodes._hunt.turns import TurnOutcome
from skewcodes._long_runs.run import Run
from skewcodes._ring import twist_of
from skewcodes._ring.standard import standard_ring
from skewcodes._search.families import class_counts
from skewcodes._search.odds import greatest_possible_distance
from skewcodes._search.pieces import EXPLORE, WALK
from skewcodes._search.planner import Planner
from skewcodes._search.question import Question
from skewcodes.records._cells import FieldCells
from skewcodes.records._derivation import Parameters

SAMPLES = Path(__file__).with_name("samples")
# The best known distances. In the first three cells, they are lowered by one.
LOWERED = {(4, 30, 16): 8, (8, 21, 10): 8, (9, 40, 26): 9, (4, 12, 6): 6, (4, 18, 9): 8}


@pytest.fixture(autouse=True)
def seeded():
    set_random_seed(0)


def table_of(lowers):
    return {cell: (lower, None) for cell, lower in lowers.items()}


def table_file(folder, lowers):
    path = folder / "table.csv"
    path.write_text("q,n,k,lower\n" + "".join(f"{q},{n},{k},{lower}\n" for (q, n, k), lower in lowers.items()))
    return str(path)


def until(count):
    """Return an ``on_record`` that presses Ctrl-C at this many records, so that no test depends on the clock."""
    seen = []

    def on_record(entry):
        seen.append(entry)
        if len(seen) == count:
            raise KeyboardInterrupt

    return on_record


def offer_only(monkeypatch, is_offered):
    def offered(*arguments):
        return filter(is_offered, modules_of_length(*arguments))

    monkeypatch.setattr("skewcodes._hunt.planning.unrated.modules_of_length", offered)


def history_in(path):
    with closing(HuntCheckpoint(path)) as checkpoint:
        return checkpoint.state


def test_lowered_cells_are_found(tmp_path):
    path = tmp_path / "records.csv"
    result = hunt(table_of(LOWERED), path, 300, table_date="2026-10-12", on_record=until(3))
    assert result.stopped_by == "interrupt" and result.found == records.entries(path)
    assert {(e.q, e.n, e.k): e.table_distance for e in result.found} == dict(list(LOWERED.items())[:3])
    for entry in result.found:
        assert entry.code().minimum_distance() == entry.distance > entry.table_distance
        assert (entry.table_date, entry.checks) == ("2026-10-12", ("kernel",))


def test_an_exhaustive_search_that_does_not_end_takes_turns_with_random_search(tmp_path, monkeypatch):
    """The model takes this class for small, and here its exhaustive search never ends."""
    module, methods, take = Module(4, 1, 16, 1, 2, DIVISIBLE, 0), [], find_records.Hunter._take

    def noting(hunter, future, pool):
        code_class, _, turn = hunter._running[future]
        take(hunter, future, pool)
        if code_class.k == 12:
            methods.append(turn.piece.method)
            if len(methods) == 3:
                raise KeyboardInterrupt

    def without_end(worker, turn):
        return TurnOutcome(turn.piece.begin + (turn.piece.method == WALK), (), 0.01)

    monkeypatch.setattr("skewcodes._hunt.planning.unrated.modules_of_length", lambda _, n, __: [module] * (n == 32))
    monkeypatch.setattr("skewcodes._hunt.planning.rules_of_thumb.SYMMETRY_SECONDS", 0)
    monkeypatch.setattr(find_records.Hunter, "_take", noting)
    monkeypatch.setattr(find_records.HuntWorker, "run", without_end)
    hunt(table_of({(4, 32, 12): 13}), tmp_path / "r.csv", 300)
    assert methods[:3] == [WALK, EXPLORE, WALK]


def test_a_short_cell_is_found_before_the_long_classes_are_rated(tmp_path, monkeypatch):
    rated = []

    def noting(order, length, is_quantum):
        rated.append(length)
        return modules_of_length(order, length, is_quantum)

    monkeypatch.setattr("skewcodes._hunt.planning.unrated.modules_of_length", noting)
    table = table_of({(4, 30, 16): 8, **{(4, n, 1): n for n in range(40, 1001)}})
    [entry] = hunt(table, tmp_path / "r.csv", 300, on_record=until(1)).found
    assert (entry.n, entry.k, entry.distance) == (30, 16, 9) and 30 <= max(rated) < 1000


@pytest.mark.parametrize("cell, lower", [((2, 30, 10), 5), ((2, 13, 1), 4), ((2, 21, 14), 2), ((3, 10, 4), 3)])
def test_quantum_cells_are_found(tmp_path, cell, lower):
    [entry] = hunt(table_of({cell: lower}), tmp_path / "r.csv", 300, quantum=True, on_record=until(1)).found
    assert entry.is_quantum and entry.code().parameters() == (*cell[1:], entry.distance) and entry.distance > lower


@pytest.mark.parametrize("q, n, k, distance", [(2, 21, 0, 8), (2, 15, 4, 4), (3, 8, 1, 3)])
def test_additive_codes_are_found(tmp_path, monkeypatch, q, n, k, distance):
    offer_only(monkeypatch, lambda module: module.kind == ADDITIVE and module.length == n)
    path = tmp_path / "r.csv"
    hunt({(q, n, k): (distance - 1, distance)}, path, 300, quantum=True, on_record=until(1))
    [entry] = records.entries(path)
    assert "additive" in entry.construction() and entry.code().parameters() == (n, k, distance)


def test_a_binary_cell_is_reached_by_a_parity_bit(tmp_path, monkeypatch):
    offer_only(monkeypatch, lambda module: module.length == 23)
    [entry] = hunt(table_of({(2, 24, 12): 7}), tmp_path / "r.csv", 300, on_record=until(1)).found
    assert min(word.hamming_weight() for word in entry.code() if word) == entry.distance == 8


def test_a_small_dimension_is_searched_with_many_blocks(tmp_path, monkeypatch):
    """Thirteen simplex codes side by side."""
    offer_only(monkeypatch, lambda module: module.blocks == 13)
    [entry] = hunt(table_of({(2, 91, 3): 51}), tmp_path / "r.csv", 300, on_record=until(1)).found
    assert {word.hamming_weight() for word in entry.code()} == {0, 52}


def test_failures_all_around_do_not_bury_a_cell_that_was_never_tried():
    class Failures(dict):
        def get(self, name, default):
            return super().get(name, default if " looks " in name else (0, 1000))

    targets = Targets(FieldCells(table_of({(4, 30, 16): 8}), False, 4), [])
    code_class = CodeClass(Module(4, 1, 30, 1, 1, PLAIN, 0), 16)
    hopeful, rater = JobRater(targets, History()), JobRater(targets, History(tallies=Failures()))
    first = rater.best(code_class, math.inf)
    assert first.rate > hopeful.best(code_class, math.inf).rate / 100
    rater.note_search(code_class, first, 1, True, False)
    assert rater.best(code_class, math.inf).rate < first.rate


def test_what_others_or_an_earlier_run_found_is_not_found_again(tmp_path):
    table, first = table_of({(4, 6, 3): 3, (4, 5, 2): 3}), tmp_path / "first.csv"
    assert len(hunt(table, first, 300).cells) == 2
    again = hunt(table, first, 300)
    assert (again.found, len(again.cells), again.stopped_by) == ([], 2, None)
    assert hunt(table, tmp_path / "second.csv", 300, posted=first).cells == []


def test_what_is_ruled_out_is_true_and_is_not_searched_again(tmp_path, monkeypatch):
    table, path = table_of({(4, 14, 7): 6}), tmp_path / "records.csv"
    for seconds in (2, 10, 60):
        hunt(table, path, seconds)
        bounds = {name: e.at_most for name, e in history_in(f"{path}.hunt").classes.items() if e.at_most is not None}
        if bounds:
            break
    assert bounds
    for name, at_most in list(bounds.items())[:12]:
        module, dimension = CodeClass.named(name)
        options = {"index": module.blocks, "constant": module.constant(), "duality": module.duality}
        ring = standard_ring(module.order, module.power)
        assert not search_codes(ring, module.length, int(dimension), min_distance=at_most + 1, **options).count

    asked, make_turn = [], find_records.Hunter._turn
    monkeypatch.setattr(find_records.Hunter, "_turn", lambda *given: asked.append(given[1:]) or make_turn(*given))
    hunt(table, path, 1)
    assert all(search.distance <= bounds.get(code_class.name, math.inf) for code_class, search in asked)


def test_a_find_that_is_interrupted_in_its_second_proof_is_not_lost(tmp_path, monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    table, path = table_of({(4, 30, 16): 8}), tmp_path / "records.csv"
    with monkeypatch.context() as patch:
        patch.setattr(record_keeper, "confirmed_records", interrupt)
        result = hunt(table, path, 300)
    assert (result.found, result.unconfirmed) == ([], 1) and "to be proved again" in repr(result)
    monkeypatch.setattr("skewcodes._hunt.planning.unrated.modules_of_length", lambda *arguments: ())
    assert [entry.distance for entry in hunt({**table, (4, 12, 6): (6, None)}, path, 300, lengths=[12]).found] == [9]


def test_a_hunt_that_lacks_time_does_not_say_that_nothing_is_left(tmp_path):
    assert hunt(table_of({(4, 112, 56): 24}), tmp_path / "r.csv", 3).stopped_by == "time_limit"


def test_a_checkpoint_of_format_1_opens_whole(tmp_path):
    checkpoint = shutil.copy(SAMPLES / "hunt-format-1.db", tmp_path)
    history = history_in(checkpoint)
    assert any(e.at_most for e in history.classes.values()) and history.tallies and len(history.unconfirmed) == 1
    result = hunt(table_of({(4, 30, 16): 8}), tmp_path / "r.csv", 300, checkpoint=checkpoint, on_record=until(1))
    assert result.found[0]._construction == history.unconfirmed[0][0]
    with pytest.raises(ValueError, match="belongs to another hunt"):
        hunt(table_of({(2, 5, 1): 2}), tmp_path / "r.csv", 1, quantum=True, checkpoint=checkpoint)


@pytest.mark.parametrize("number, status", [(signal.SIGKILL, -9), (signal.SIGTERM, 143)])
def test_the_command_can_be_killed_and_started_again(tmp_path, capsys, number, status):
    path, table = tmp_path / "records.csv", table_file(tmp_path, {(4, 30, 16): 8, (4, 60, 30): 18})
    command = ["hunt", "--best-known", table, "--records", str(path)]
    with subprocess.Popen([sys.executable, "-m", "skewcodes", *command, "--time-limit", "600"], stdout=-1) as process:
        first_line = process.stdout.readline()
        process.send_signal(number)
        assert process.wait(60) == status and first_line.startswith(b"[30, 16, 9] over GF(4), where the table has 8")
    assert main([*command, "--time-limit", "0.5"]) == 0
    assert "0 new records; the file improves 1 cell" in capsys.readouterr().out


def test_on_a_cluster(tmp_path):
    with closing(Cluster(tmp_path)) as cluster:
        cluster.start()
        cluster.scale(1)
        options = {"executor": cluster.client, "on_record": until(1)}
        [entry] = hunt(table_of({(4, 30, 16): 8}), tmp_path / "r.csv", 300, **options).found
    assert entry.distance == 9


@pytest.mark.parametrize(
    "shape, method, n, k, distance",
    [
        ((4, 0, 15, 6, 1), SUPERCODE, 16, 7, 7),
        ((4, 1, 42, 25, 1), SUPERCODE, 43, 26, 10),
        ((9, 0, 8, 2, 1), SUPERCODE, 12, 4, 7),
        ((9, 1, 12, 4, 2), SUPERCODE, 15, 6, 7),
        ((2, 0, 23, 12, 1), LENGTHEN, 24, 12, 8),
        ((2, 0, 24, 3, 8), PUNCTURE, 21, 3, 12),
    ],
)
def test_extensions_give_what_they_promise(shape, method, n, k, distance):
    q, power, length, dimension, index = shape
    module = Module(q, power, length // index, 1, index, PLAIN, 0)
    floor = distance - 1 if method == LENGTHEN else distance
    found = search_codes(standard_ring(q, power), length, dimension, index=index, min_distance=floor, stop_after=100)
    bodies = (CodeClass(module, dimension).code(labels) for labels, _ in found.winners)
    made = next(filter(None, (extended(body, Extension(method, n, k, distance, 1, 1), Run()) for body in bodies)))
    code = made.code()
    assert (code.length(), code.dimension()) == (n, k)
    assert (
        min(word.hamming_weight() for word in code if word) >= distance
        if q**k < 5000
        else code.minimum_distance() >= distance
    )


def test_a_tie_is_made_into_a_record(tmp_path, monkeypatch):
    """Only codes of length 15 are offered, and the best [15, 6] codes tie with the table."""
    offer_only(monkeypatch, lambda module: module.length == 15)
    [entry] = hunt(table_of({(4, 15, 6): 8, (4, 16, 7): 7}), tmp_path / "r.csv", 300, on_record=until(1)).found
    assert entry._construction.tail and (entry.n, entry.k, entry.code().minimum_distance()) == (16, 7, 8)


def test_the_ties_of_a_class_are_not_gone_through_twice(tmp_path, monkeypatch):
    """The same ties, but no extension of them succeeds."""
    module, bodies = Module(4, 0, 15, 1, 1, PLAIN, 0), []
    monkeypatch.setattr("skewcodes._hunt.planning.unrated.modules_of_length", lambda _, n, __: [module] * (n == 15))
    use = find_records.Hunter._use
    monkeypatch.setattr(find_records.Hunter, "_use", lambda *given: bodies.append(given[1:]) or use(*given))
    table, path = table_of({(4, 15, 6): 8, (4, 16, 7): 7}), tmp_path / "r.csv"
    with monkeypatch.context() as patch:
        patch.setattr("skewcodes._hunt.hunter.extended", lambda *arguments: None)
        assert hunt(table, path, 300).stopped_by is None
    met = Counter((code_class, labels, asked) for code_class, labels, _, asked in bodies)
    assert met and max(met.values()) <= 2  # once at random, and once in order
    # A later run, which may have another table, is not barred from them.
    assert hunt(table, path, 300, on_record=until(1)).found[0].distance == 8


@pytest.mark.parametrize("order, length", [(4, 30), (4, 21), (8, 18), (9, 20), (5, 12)])
def test_the_rough_sizes_of_classes_vanish_where_the_exact_ones_do(order, length):
    for module in modules_of_length(order, length, False):
        if module.kind == PLAIN:
            twist = twist_of(standard_ring(order, module.power))
            exact = class_counts(Question(twist, length, 0, module.constant(), module.blocks))
            assert [count > 0 for count in exact] == [size > -math.inf for size in log_orbit_counts(module)]


def test_gains_count_the_cells_that_follow():
    table = table_of({(4, 20, 10): 8, (4, 19, 9): 8, (4, 19, 10): 7, (4, 18, 10): 7, (4, 21, 11): 8})
    targets = Targets(FieldCells(table, False, 4, [Parameters(False, 4, 19, 9, 9)]), [])
    assert [targets.gain(20, 10, d) for d in (8, 9, 10)] == [0, 2, 4]
    targets.add(Parameters(False, 4, 20, 10, 9))
    assert (targets.cells_held(), targets.least_useful_distance(20, 10), targets.gain(21, 11, 9)) == (2, 10, 1)


def test_binary_gains_are_those_of_the_codes_that_follow():
    table = table_of({(2, n, k): (n - k) // 2 + (n * k % 3 == 0) for n in range(14, 22) for k in range(3, 9)})
    cells = FieldCells(table, False, 2)
    targets = Targets(cells, [])
    for n, k in product(range(13, 23), range(3, 9)):
        gains = [(cells.reached_by(Parameters(False, 2, n, k, d)) > cells.to_beat).sum() for d in range(24)]
        least = next(d for d, gain in enumerate(gains) if gain)
        assert targets.least_useful_distance(n, k) == least
        assert [targets.gain(n, k, d) for d in range(least + 4)] == gains[: least + 4]
    assert is_possible(2, 128, 120, 4) and not is_possible(2, 130, 122, 4)


def test_the_upper_bounds_allow_the_perfect_and_the_mds_codes():
    shapes = [(2, 23, 12), (3, 11, 6), (4, 21, 18), (4, 22, 19), (8, 9, 4), (4, 21, 3)]
    assert [greatest_possible_distance(*shape) for shape in shapes] == [7, 5, 3, 2, 6, 16]


def test_the_upper_bounds_allow_every_code_of_the_atlas_and_every_record():
    known = [*atlas.entries(), *(e for e in records.entries() if not e.is_quantum)]
    assert all(is_possible(*map(int, (e.q, e.n, e.k, e.distance))) for e in known)
    assert (greatest_possible_distance(4, 6, 3), greatest_possible_distance(9, 12, 4)) == (4, 8)


def test_the_planner_hands_out_the_best_job_by_its_present_rate():
    rates = {"a": 3, "b": 2, "c": 1, "d": 0}
    planner = Planner(rates.get)
    for job in rates:
        planner.add(job)
    assert planner.take() == "a"
    rates["b"] = 0.5
    assert planner.take(least_rate=2) is None
    assert [planner.take() for _ in range(3)] == ["c", "b", None]


def test_bad_input_is_refused_and_no_file_is_harmed(tmp_path, capsys):
    table, path = table_file(tmp_path, LOWERED), str(tmp_path / "records.csv")
    before = Path(table).read_text()
    for options, message in [
        (["--records", table], "skewcodes records, format 2"),
        (["--records", path, "--checkpoint", table], "not a checkpoint"),
        (["--records", path, "--lengths", "50-60"], "no cell"),
        (["--records", path, "--field", "5"], "no bounds for q = 5"),
        (["--records", path, "--table-date", "yesterday"], "must be a date"),
        (["--records", path, "--quantum"], "for a quantum code"),
        (["--records", str(tmp_path / "missing" / "r.csv")], "No such file"),
    ]:
        assert main(["hunt", "--best-known", table, "--time-limit", "1", *options]) == 2
        assert message in capsys.readouterr().err
    assert Path(table).read_text() == before
    with pytest.raises(ValueError, match="order of a finite field"):
        hunt(table_of({(6, 10, 5): 4}), path, 1)
    with pytest.raises(TypeError, match="time_limit"):
        hunt(table, path, None)


def test_cells_that_an_upper_bound_closes_are_skipped(tmp_path, monkeypatch):
    monkeypatch.setattr(find_records.HuntWorker, "run", None)
    assert hunt({(4, 30, 16): (8, 8)}, tmp_path / "r.csv", 300).stopped_by is None


def test_lengths_past_the_limit_are_refused_or_named(tmp_path):
    with pytest.raises(ValueError, match="at most 1024, got lengths from 1026"):
        hunt(table_of({(2, 1026, 500): 100}), tmp_path / "r.csv", 300)
    with pytest.warns(UserWarning, match="above 1024 are left out"):
        assert hunt(table_of({(2, 1026, 500): 100, (4, 6, 3): 3}), tmp_path / "r.csv", 300).stopped_by is None


def test_cells_beyond_any_proof_are_left_out_and_named(tmp_path, monkeypatch):
    monkeypatch.setattr("skewcodes._hunt.planning.unrated.modules_of_length", None)
    table = table_of({(4, n, k): n // 5 for n in range(300, 1025) for k in (n // 3, n // 2)})
    result = hunt(table, tmp_path / "r.csv", 300)
    assert result.stopped_by is None and "1450 cells left out, where a proof" in repr(result).replace("1,4", "14")


def test_a_kept_table_is_used_with_its_date(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("SKEWCODES_CACHE", str(tmp_path))
    command = ["hunt", "--records", str(tmp_path / "r.csv"), "--time-limit", "300"]
    assert main(command) == 2 and "skewcodes table download" in capsys.readouterr().err
    table = BestKnownTable({(4, 6, 3): (3, 4)})
    table.dates = {4: "2026-01-02"}
    kept_path(Subject(4, False)).parent.mkdir(exist_ok=True)
    kept_path(Subject(4, False)).write_text(table_as_csv(table))
    assert main(command) == 0 and "downloaded on 2026-01-02" in capsys.readouterr().err
    [entry] = hunt(records=tmp_path / "other.csv", time_limit=300).found
    assert entry.table_date == "2026-01-02" and "downloaded on 2026-01-02" in capsys.readouterr().err


def test_what_format_1_ruled_out_from_wrong_factors_is_forgotten(tmp_path):
    """Both files say that no [115, 92] code with the constant 1, or with the constant a, exceeds distance 3."""
    cyclic, constacyclic = (CodeClass(Module(4, 0, 115, order, 1, PLAIN, 0), 92).name for order in (1, 3))
    assert history_in(shutil.copy(SAMPLES / "hunt-format-1-wrong-factors.db", tmp_path)).classes.keys() == {cyclic}
    assert history_in(shutil.copy(SAMPLES / "hunt-format-2.db", tmp_path)).classes.keys() == {cyclic, constacyclic}
