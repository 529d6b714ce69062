"""What release 0.1.0 stored from wrong factors or a misjudged zero code still opens, and proves nothing false."""

import shutil
from pathlib import Path

import pytest
from sage.all import GF, dumps, load, loads

from skewcodes import load_results, save_results, search_codes, search_quantum_codes

SAMPLES = Path(__file__).parent / "samples"
F = GF(4, "a")
R = F["x"]


def search(dimension, **options):
    """x^115 - a has two factors of degree 2, which the release took for one of degree 4."""
    return search_codes(R, 115, dimension, constant=F.gen(), threads=1, **options)


def test_a_checkpoint_from_wrong_factors_starts_again(tmp_path):
    path = shutil.copy(SAMPLES / "checkpoint-wrong-factors.db", tmp_path)
    with pytest.raises(ValueError, match="dimension 4, not 2"):
        search(2, checkpoint=path)
    with pytest.warns(RuntimeWarning, match="wrong list of factors"):
        kept = search(4, checkpoint=path, time_limit=0)
    assert (kept.share_done, kept.distance) == (0, search(4).distance)
    assert search(4, checkpoint=path) == search(4)


def test_results_from_wrong_factors_lose_their_proof():
    with pytest.warns(RuntimeWarning, match="proves nothing"):
        from_json = load_results(SAMPLES / "results-wrong-factors.json")
    with pytest.warns(RuntimeWarning, match="proves nothing"):
        from_pickle = load(str(SAMPLES / "results-wrong-factors.sobj"))
    for none, one in (from_json, from_pickle):
        assert (none.exhaustive, none.count, none.candidates) == (False, 0, 2)
        assert "NOT exhaustive" in repr(none) and "(proved" not in repr(none)
        assert one.codes() == search(4).codes()
    # A pickle holds its number of codes, which shows that none of dimension 4 was missed.
    assert from_pickle[1] == search(4)


@pytest.mark.parametrize("name", ["results.json", "results.csv"])
def test_new_results_of_that_class_keep_their_proof(tmp_path, name):
    results = [search(2), search_codes(R, 5, 2)]
    assert (results[0].exhaustive, results[0].count) == (True, 2)
    save_results(results, tmp_path / name)
    assert load_results(tmp_path / name) == loads(dumps(results)) == results


def test_the_zero_code_is_judged_again(tmp_path):
    shutil.copy(SAMPLES / "checkpoint-zero-code.db", tmp_path / "q.db.x3")
    resumed = search_quantum_codes(R, 6, 0, index=3, construction_x=3, checkpoint=tmp_path / "q.db")
    with pytest.warns(RuntimeWarning, match=r"missed a \[\[6, 0, 4\]\]"):
        (from_json,) = load_results(SAMPLES / "quantum-results-zero-code.json")
    with pytest.warns(RuntimeWarning, match=r"missed a \[\[6, 0, 4\]\]"):
        from_pickle = load(str(SAMPLES / "quantum-result-zero-code.sobj"))
    for result in (resumed, from_json, from_pickle):
        assert result.exhaustive and result.best_code().parameters() == (6, 0, 4)
