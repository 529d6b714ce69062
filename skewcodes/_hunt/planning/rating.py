"""What each job of a hunt promises: the model's odds, corrected by what the hunt has seen."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..extensions import Extension, extensions_of
from ..history import History
from . import rules_of_thumb as rules
from .classes import CodeClass, Module
from .model import Odds, expected_light_orbits, has_hope, is_possible, odds_of, typicality
from .sizes import log_orbit_counts, multiplicity
from .targets import Targets

#: Similar jobs that learn from each other: a name, and the expected successes that outweigh the model.
Group = tuple[str, float]


class RatedSearch(NamedTuple):
    """The best use of a class: look for this distance."""

    distance: int
    #: Cells for each second.
    rate: float
    odds: Odds
    #: Whether a code of this distance gains nothing until it is extended.
    is_tie: bool


@lru_cache(maxsize=2**16)
def _extensions(module: Module, k: int, distance: int) -> tuple[Extension, ...]:
    every = () if module.is_quantum else extensions_of(module, k, distance)
    return tuple(each for each in every if is_possible(module.order, each.n, each.k, each.distance))


def _place_groups(prefix: str, n: int, k: int, length: int, dimension: int) -> tuple[Group, ...]:
    """Jobs fail together where the table is strong. ``length`` and ``dimension`` are those of the linear code."""
    side = min(dimension, length - dimension)
    weight = rules.SMALL_SIDE_GROUP if side < rules.SMALL_SIDE else rules.WIDE_GROUP / 2
    return (
        (f"{prefix} side {min(side // 2, 10)} {2 * dimension > length}", weight),
        (f"{prefix} region {n // 10} {8 * k // n}", rules.WIDE_GROUP / 2),
    )


@lru_cache(maxsize=2**18)
def _groups(code_class: CodeClass, is_tie: bool, effort: int) -> tuple[Group, ...]:
    """Classes also fail for their family or their block length. Ties are far commoner than records, and learn apart."""
    module, n, k = code_class.module, code_class.n, code_class.k
    prefix = f"{module.order}{' tie' * is_tie}"
    return (
        (f"{prefix} family {module.kind} {module.power} {min(module.blocks, 4)} {module.added}", rules.WIDE_GROUP),
        (f"{prefix} repeats {module.power} {min(module.blocks, 3)} {min(multiplicity(module), 16)}", rules.WIDE_GROUP),
        *_place_groups(prefix, n, k, module.length, code_class.linear_dimension),
        (f"{prefix} effort {effort}", rules.WIDE_GROUP),
        (f"{prefix} module {' '.join(map(str, module[1:]))}", rules.NARROW_GROUP),
        (f"{prefix} cell {n} {k}", rules.NARROW_GROUP),
    )


@lru_cache(maxsize=2**16)
def _extension_groups(order: int, method: str, n: int, k: int, distance: int) -> tuple[Group, ...]:
    prefix = f"{order} {method}"
    return (
        (prefix, rules.WIDE_GROUP / 2),
        *_place_groups(f"{order} extension", n, k, n, k),
        (f"{prefix} {n} {k} {distance}", rules.NARROW_GROUP),
    )


def _effort(light_orbits: float) -> int:
    return int(light_orbits) // rules.ORBITS_PER_GROUP


class _Promise(NamedTuple):
    """What the model promises for one distance in a class, before experience with other classes."""

    cells_per_second: float
    #: Zero for a tie.
    records_per_second: float
    effort: int


def _looks_name(code_class: CodeClass) -> str:
    """Name the tally of what the model alone has expected of a cell."""
    return f"{code_class.module.order} looks {code_class.n} {code_class.k}"


def _doubt(odds: Odds, spent: float) -> float:
    """Return by how much a vain search lowers the chance of the next turn. The model errs by orders of magnitude."""
    return (1 + math.log1p(spent / odds.search_seconds)) ** 2


class JobRater:
    """Rates jobs for the cells of one field."""

    def __init__(self, targets: Targets, history: History) -> None:
        self.targets, self._history = targets, history
        # For each class, upper bounds on what its distances promise.
        self._promises: dict[CodeClass, list[_Promise]] = {}
        # Not in the checkpoint, since another table may need other extensions of the same ties.
        self._exhausted: set[tuple[CodeClass, int]] = set()

    def _factor(self, group: Group) -> float:
        successes, expected = self._history.tallies.get(group[0], (0.0, 0.0))
        return (successes + group[1]) / (expected + group[1])

    def _trust(self, groups: tuple[Group, ...]) -> float:
        """Return by how much experience says that the model's chances should be multiplied."""
        return min(math.prod(map(self._factor, groups)), rules.MOST_TRUST)

    def _corrected(self, code_class: CodeClass, promise: _Promise) -> float:
        """Return the model's rate after experience. A cell keeps the hope of being overlooked until it is tried."""
        looks = self._history.tallies.get(_looks_name(code_class), (0.0, 0.0))[1]
        learnt = promise.cells_per_second * self._trust(
            _groups(code_class, not promise.records_per_second, promise.effort)
        )
        return max(learnt, promise.records_per_second * rules.OVERLOOKED / (1 + looks) ** 3)

    def _note(self, groups: tuple[Group, ...], has_succeeded: bool, expected: float) -> None:
        # Each group answers for what the others do not explain.
        factors = [self._factor(group) for group in groups]
        for (name, _), own in zip(groups, factors):
            before = self._history.tallies.get(name, (0.0, 0.0))
            share = min(expected * math.prod(factors), 1) / own
            self._history.tallies[name] = (before[0] + has_succeeded, round(before[1] + share, 5))

    def _extension_chance(self, extension: Extension) -> float:
        return min(1.0, extension.chance * self._trust(_extension_groups(self.targets.cells.q, *extension[:4])))

    def extension_rate(self, extension: Extension) -> float:
        gain = self.targets.gain(extension.n, extension.k, extension.distance)
        return gain and gain * self._extension_chance(extension) / extension.seconds

    def useful_extensions(self, module: Module, k: int, distance: int) -> Iterator[Extension]:
        return (extension for extension in _extensions(module, k, distance) if self.extension_rate(extension))

    def note_extension(self, extension: Extension, has_succeeded: bool) -> None:
        self._note(_extension_groups(self.targets.cells.q, *extension[:4]), has_succeeded, extension.chance)

    def _distances(self, code_class: CodeClass) -> Iterator[int]:
        module = code_class.module
        least = self.targets.least_useful_distance(code_class.n, code_class.k)
        most = min(least + rules.DISTANCES_ABOVE, self.targets.greatest_allowed_distance(code_class.n, code_class.k))
        for distance in range(max(least - (not module.is_quantum), 1), most + 1):
            if distance % module.divisor:
                continue
            if not has_hope(code_class, distance):
                return
            at_most = self._history.of_class(code_class.name).at_most
            if at_most is None or distance <= at_most:
                yield distance

    def rate_at_most(self, code_class: CodeClass) -> float:
        """Return quickly a number that the rate of a class is unlikely to exceed."""
        if (promises := self._promises.get(code_class)) is None:
            module, promises = code_class.module, []
            log_orbits = log_orbit_counts(module)[code_class.dimension]
            for distance in self._distances(code_class):
                light = expected_light_orbits(code_class, distance)
                gain = self.targets.gain(code_class.n, code_class.k, distance)
                least_seconds = rules.SET_UP_SECONDS + rules.SHORTEST_TURN if gain else rules.SECONDS_FOR_TIE
                seconds = least_seconds + 1e-5 * math.exp(min(light, log_orbits))
                finds = math.exp(min(log_orbits - light, 0)) * typicality(code_class) / seconds
                cells = (gain or rules.GAIN_OF_TIE) * finds
                promises.append(_Promise(cells, min(gain, 1) * finds, _effort(light)))
            if promises:
                self._promises[code_class] = promises
        return max((self._corrected(code_class, promise) for promise in promises), default=0)

    def best(self, code_class: CodeClass, longest_proof: float) -> RatedSearch | None:
        """Return the distance that is best looked for in a class."""
        past, best, promises = self._history.of_class(code_class.name), None, []
        for distance in self._distances(code_class):
            odds = odds_of(code_class, distance)
            if odds is None or odds.proof_seconds > longest_proof:
                break
            gain = self.targets.gain(code_class.n, code_class.k, distance)
            is_tie, spent = not gain, past.seconds_up_to(distance)
            if is_tie and (code_class, distance) in self._exhausted:
                continue
            chance = odds.chance / _doubt(odds, spent)
            searching = rules.SET_UP_SECONDS + max(odds.search_seconds, spent / 2, rules.SHORTEST_TURN)
            if is_tie:
                gain, seconds = self._worth_of_tie(code_class, distance, searching + odds.proof_seconds)
            else:
                seconds = searching + chance * (2 * odds.proof_seconds + rules.STORING_SECONDS)
            records = 0 if is_tie else min(gain, 1) * chance / seconds
            promises.append(_Promise(gain * chance / seconds, records, _effort(odds.light)))
            if (rate := self._corrected(code_class, promises[-1])) > (best.rate if best else 0):
                best = RatedSearch(distance, rate, odds, is_tie)
        self._promises[code_class] = promises
        return best

    def _worth_of_tie(self, code_class: CodeClass, distance: int, finding: float) -> tuple[float, float]:
        """Return the gain and the seconds of the best extension, counting all the ties that it takes."""
        best = 0.0, 1.0
        for extension in self.useful_extensions(code_class.module, code_class.k, distance):
            gain = self.targets.gain(extension.n, extension.k, extension.distance)
            seconds = (finding + extension.seconds) / self._extension_chance(extension)
            if gain / seconds > best[0] / best[1]:
                best = gain, seconds
        return best

    def note_exhausted(self, code_class: CodeClass, distance: int) -> None:
        """Note that a search has gone through all codes of a class that reach this distance."""
        self._exhausted.add((code_class, distance))

    def note_search(
        self, code_class: CodeClass, search: RatedSearch, seconds: float, is_over: bool, found: bool
    ) -> None:
        """Learn from a turn of a search, before its seconds are added to the class's."""
        odds, before = search.odds, self._history.of_class(code_class.name).seconds_up_to(search.distance)
        share = 1 if is_over or found else -math.expm1(-seconds / odds.search_seconds)
        expected = odds.chance * share / _doubt(odds, before)
        # A class that has given a tie gives more, which teaches nothing new.
        if not (search.is_tie and found and before):
            self._note(_groups(code_class, search.is_tie, _effort(odds.light)), found, expected)
        if not (search.is_tie or found):
            tallies, name = self._history.tallies, _looks_name(code_class)
            tallies[name] = 0, round(tallies.get(name, (0, 0))[1] + expected, 5)
