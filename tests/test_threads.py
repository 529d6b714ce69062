"""Two ways in which Sage could go wrong beside our threads and under Ctrl-C."""

import gc
import threading

import pytest
from brute_force import make_ring
from sage.all import GF, codes, matrix

from skewcodes import ThetaCyclicCode, hunt, minimum_distance, search_codes, words_of_weight
from skewcodes._codes import multiples

GOLAY = codes.GolayCode(GF(2)).generator_matrix()
CALLS = {
    "distance": lambda folder: minimum_distance(GOLAY),
    "distance in pieces": lambda folder: minimum_distance(GOLAY, checkpoint=folder / "d.db"),
    "words": lambda folder: next(iter(words_of_weight(GOLAY, 8))),
    "search": lambda folder: search_codes(make_ring(4, 1), 30, 16),
    "hunt": lambda folder: hunt({(4, 6, 3): (3, 4)}, folder / "records.csv", 60),
}


@pytest.mark.parametrize("name", CALLS)
def test_garbage_is_collected_on_the_calling_thread_alone(name, tmp_path):
    threads, thresholds = set(), gc.get_threshold()
    gc.callbacks.append(lambda *_: threads.add(threading.current_thread()))
    gc.set_threshold(1, 1000, 10**6)
    try:
        CALLS[name](tmp_path)
    finally:
        gc.set_threshold(*thresholds)
        gc.callbacks.pop()
    assert not [thread for thread in threads if thread.name.startswith("skewcodes")]
    assert threading.current_thread() in threads and gc.isenabled()


def test_a_matrix_that_a_swallowed_interrupt_has_spoilt_is_not_kept(monkeypatch):
    class Swallowed:
        def __del__(self):
            raise KeyboardInterrupt

    def spoilt_matrix(*arguments, **options):
        Swallowed()
        return 0 * matrix(*arguments, **options)

    x = make_ring(4, 1).gen()
    code = ThetaCyclicCode(6, x**2 + 1)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(multiples, "matrix", spoilt_matrix)
        code.minimum_distance()
    assert code.generator_matrix().rank() == 4 and code.minimum_distance() == 2
