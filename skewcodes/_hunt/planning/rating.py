"""What each job of a hunt promises: the model's odds, corrected by what the hunt has seen."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..._search.odds import greatest_possible_distance
from ..extensions import Extension, extensions_of
from ..history import History
from . import rules_of_thumb as rules
from .classes import QUANTUM, CodeClass, Module
from .model import Odds, expected_light_orbits, has_hope, odds_of, typicality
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
    every = () if module.kind == QUANTUM else extensions_of(module, k, distance)
    return tuple(each for each in every if each.distance <= greatest_possible_distance(module.order, each.n, each.k))


@lru_cache(maxsize=2**18)
def _groups(code_class: CodeClass) -> tuple[Group, ...]:
    """Classes fail together for their family, for their block length, or because the table is strong around them."""
    module, n, k = code_class.module, code_class.n, code_class.k
    order, smaller_side = module.order, min(code_class.dimension, module.length - code_class.dimension)
    if smaller_side < rules.SMALLEST_SIDE and module.kind != QUANTUM:
        side = "smallest sides", rules.NARROW_GROUP / 2
    else:
        side = (
            f"{order} side {min(smaller_side // 2, 10)} {2 * code_class.dimension > module.length}",
            rules.WIDE_GROUP / 2,
        )
    return (
        (f"{order} family {module.kind} {module.power} {min(module.blocks, 4)} {module.added}", rules.WIDE_GROUP),
        (f"{order} repeats {module.power} {min(module.blocks, 3)} {min(multiplicity(module), 16)}", rules.WIDE_GROUP),
        side,
        (f"{order} region {n // 10} {8 * k // n}", rules.WIDE_GROUP / 2),
        (f"{order} module {' '.join(map(str, module[1:]))}", rules.NARROW_GROUP),
        (f"{order} cell {n} {k}", rules.NARROW_GROUP),
    )


class JobRater:
    """Rates jobs for the cells of one field."""

    def __init__(self, targets: Targets, history: History) -> None:
        self.targets, self._history = targets, history
        # An upper bound on the rate of each class, before experience with other classes.
        self._model_rates: dict[CodeClass, float] = {}
        # Not in the checkpoint, since another table may need other extensions of the same ties.
        self._exhausted: set[tuple[CodeClass, int]] = set()

    def _factor(self, group: Group) -> float:
        successes, expected = self._history.tallies.get(group[0], (0.0, 0.0))
        return (successes + group[1]) / (expected + group[1])

    def _trust(self, groups: tuple[Group, ...]) -> float:
        """Return by how much experience says that the model's chances should be multiplied."""
        return min(math.prod(map(self._factor, groups)), rules.MOST_TRUST)

    def _note(self, groups: tuple[Group, ...], has_succeeded: bool, expected: float) -> None:
        # Each group answers for what the others do not explain.
        factors = [self._factor(group) for group in groups]
        for (name, _), own in zip(groups, factors):
            before = self._history.tallies.get(name, (0.0, 0.0))
            share = min(expected * math.prod(factors), 1) / own
            self._history.tallies[name] = (before[0] + has_succeeded, round(before[1] + share, 5))

    def _extension_groups(self, extension: Extension) -> tuple[Group, ...]:
        order = self.targets.cells.q
        return (f"{order} {extension.method}", rules.WIDE_GROUP / 2), (
            f"{order} {' '.join(map(str, extension[:4]))}",
            rules.NARROW_GROUP,
        )

    def _extension_chance(self, extension: Extension) -> float:
        return min(1.0, extension.chance * self._trust(self._extension_groups(extension)))

    def extension_rate(self, extension: Extension) -> float:
        gain = self.targets.gain(extension.n, extension.k, extension.distance)
        return gain and gain * self._extension_chance(extension) / extension.seconds

    def useful_extensions(self, module: Module, k: int, distance: int) -> Iterator[Extension]:
        return (extension for extension in _extensions(module, k, distance) if self.extension_rate(extension))

    def note_extension(self, extension: Extension, has_succeeded: bool) -> None:
        self._note(self._extension_groups(extension), has_succeeded, extension.chance)

    def _distances(self, code_class: CodeClass) -> Iterator[int]:
        module, at_most = code_class.module, self._history.of_class(code_class.name).at_most
        least = self.targets.least_useful_distance(code_class.n, code_class.k)
        most = min(least + rules.DISTANCES_ABOVE, self.targets.greatest_allowed_distance(code_class.n, code_class.k))
        for distance in range(max(least - (module.kind != QUANTUM), 1), most + 1):
            if (at_most is not None and distance > at_most) or not has_hope(code_class, distance):
                return
            if distance % module.divisor == 0:
                yield distance

    def rate_at_most(self, code_class: CodeClass) -> float:
        """Return quickly a number that the rate of a class is unlikely to exceed."""
        if code_class not in self._model_rates:
            log_orbits, rate = log_orbit_counts(code_class.module)[code_class.dimension], 0.0
            for distance in self._distances(code_class):
                light = expected_light_orbits(code_class, distance)
                gain = self.targets.gain(code_class.n, code_class.k, distance)
                seconds = (rules.STORING_SECONDS if gain else rules.SECONDS_FOR_TIE) + 1e-5 * math.exp(
                    min(light, log_orbits)
                )
                rate = max(rate, (gain or rules.GAIN_OF_TIE) * math.exp(min(log_orbits - light, 0)) / seconds)
            self._model_rates[code_class] = rate and rate * typicality(code_class)
        rate = self._model_rates[code_class]
        return rate and rate * self._trust(_groups(code_class))

    def best(self, code_class: CodeClass, longest_proof: float) -> RatedSearch | None:
        """Return the distance that is best looked for in a class."""
        past, best = self._history.of_class(code_class.name), None
        for distance in self._distances(code_class):
            odds = odds_of(code_class, distance)
            if odds is None or odds.proof_seconds > longest_proof:
                break
            gain = self.targets.gain(code_class.n, code_class.k, distance)
            is_tie, seconds = (
                not gain,
                odds.search_seconds + odds.chance * (2 * odds.proof_seconds + rules.STORING_SECONDS),
            )
            if is_tie and (code_class, distance) in self._exhausted:
                continue
            if is_tie:
                gain, seconds = self._worth_of_tie(code_class, distance, odds)
            # A search that takes far longer than the model says is likely to have nothing to find.
            doubt = (1 + past.seconds_up_to(distance) / (2 * seconds)) ** 2
            rate = gain * odds.chance / (seconds * doubt)
            if rate > (best.rate if best else 0):
                best = RatedSearch(distance, rate, odds, is_tie)
        self._model_rates[code_class] = best.rate if best else 0
        return best and best._replace(rate=best.rate * self._trust(_groups(code_class)))

    def _worth_of_tie(self, code_class: CodeClass, distance: int, odds: Odds) -> tuple[float, float]:
        """Return the gain and the seconds of the best extension, counting all the ties that it takes."""
        finding, best = odds.search_seconds + odds.proof_seconds, (0.0, 1.0)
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
        # That a tie is found says little about records, so only its failure is a lesson.
        if not (search.is_tie and found):
            self._note(
                _groups(code_class), found, odds.chance * share * math.exp(-before / odds.search_seconds * (not found))
            )
