"""The classes of codes that a hunt chooses from."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from sage.all import GF, divisors

from ..._codes import SkewQuasiTwistedCode
from ..._quantum.best_tail import tail_count
from ..._ring import Element, kernel_field, twist_of
from ..._ring.standard import standard_ring
from ..._search.additive import additive_question, quantum_code_of
from ..._search.families import family_for
from ..._search.generators import code_of
from ..._search.pieces import Family
from ..._search.question import MAX_LENGTH, SYMPLECTIC, Options, Question, Ranking
from ...records._construction import Construction
from . import rules_of_thumb as rules

#: All linear codes, the self-orthogonal ones, quantum codes by the Hermitian construction, and additive stabilizers.
PLAIN, DIVISIBLE, QUANTUM, ADDITIVE = "plain", "divisible", "quantum", "additive"
# Over these fields, the weights of a self-orthogonal code have a common divisor, which makes a large distance likelier.
# A binary one with a shift has a fair chance that 4 divides its weights, as it does those of its generators.
_DIVISIBLE = {2: ("self-orthogonal", 4), 3: ("self-orthogonal", 3), 4: ("hermitian-self-orthogonal", 2)}


@cache
def field_description(order: int) -> tuple[int, bytes]:
    """Return the kernel's description of the standard field of this order."""
    return kernel_field(GF(order, "a"))


class Module(NamedTuple):
    """The module whose submodules are the codes, and which of them are wanted."""

    order: int
    power: int
    block_length: int
    #: The multiplicative order of the constant.
    constant_order: int
    blocks: int
    kind: str
    #: The positions that quantum Construction X adds.
    added: int

    @property
    def length(self) -> int:
        return self.block_length * self.blocks

    @property
    def is_quantum(self) -> bool:
        return self.kind in (QUANTUM, ADDITIVE)

    @property
    def divisor(self) -> int:
        """A number that divides all weights of the codes that are hoped for."""
        return _DIVISIBLE[self.order][1] if self.kind == DIVISIBLE else 1

    @property
    def dimensions(self) -> range:
        """The dimensions that are worth a search."""
        if self.kind == ADDITIVE:
            return range(self.length, 2 * self.length)
        return range(1, self.length if self.blocks <= rules.MOST_BLOCKS else self.block_length + 1)

    @property
    def duality(self) -> str | None:
        if self.kind in (PLAIN, ADDITIVE):
            return None if self.kind == PLAIN else SYMPLECTIC
        return "hermitian-dual-containing" if self.kind == QUANTUM else _DIVISIBLE[self.order][0]

    def likely_divisor(self, distance: int) -> int:
        """Return the divisor of the codes that are likeliest to reach a distance. Many binary ones are even."""
        return 2 if self.order == 2 and self.kind == PLAIN and distance % 2 == 0 else self.divisor

    def constant(self) -> Element:
        return GF(self.order, "a").multiplicative_generator() ** ((self.order - 1) // self.constant_order)


class CodeClass(NamedTuple):
    """
    The codes of one dimension in a module.

    For quantum codes, it is that of the side that contains its dual, and for additive ones it counts over GF(q).
    """

    module: Module
    dimension: int

    @property
    def n(self) -> int:
        return self.module.length + self.module.added

    @property
    def k(self) -> int:
        module = self.module
        if module.kind == ADDITIVE:
            return self.dimension - module.length
        return 2 * self.dimension - module.length + module.added if module.kind == QUANTUM else self.dimension

    @property
    def linear_dimension(self) -> int:
        """The dimension of a linear code with as many words, rounded down."""
        return self.dimension // 2 if self.module.kind == ADDITIVE else self.dimension

    @property
    def name(self) -> str:
        return " ".join(map(str, (*self.module, self.dimension)))

    @classmethod
    def named(cls, name: str) -> CodeClass:
        """Return the class with this :attr:`name`."""
        *numbers, kind, added, dimension = name.split()
        order, power, block_length, constant_order, blocks = map(int, numbers)
        return cls(Module(order, power, block_length, constant_order, blocks, kind, int(added)), int(dimension))

    def family(self) -> Family:
        """Return the class as the kernel takes it."""
        family = _some_family(self.module, self.k > 0)
        return family._replace(dimension=family.length - self.dimension if family.take_duals else self.dimension)

    def code(self, labels: bytes) -> SkewQuasiTwistedCode:
        """Return the code of one of the kernel's winners, in a class that is not additive."""
        module, constant = self.module, self.module.constant()
        code = code_of(labels, standard_ring(module.order, module.power), module.length, module.blocks, constant)
        if module.blocks > 1:
            return code
        return SkewQuasiTwistedCode(module.length, [(code.generator_polynomial(),)], constant)

    def construction(self, labels: bytes) -> Construction:
        """Return one of the kernel's winners as it is stored, but without the positions that Construction X adds."""
        module = self.module
        if module.kind == ADDITIVE:
            asked = _additive_question(module, self.k)
            code = quantum_code_of(code_of(labels, asked.twist.ring, asked.length, asked.blocks, asked.constant))
            return Construction.of_additive(code, module.block_length, 1 if module.constant_order == 1 else -1)
        body = self.code(labels).hermitian_dual_code() if module.is_quantum else self.code(labels)
        return Construction.of(body, is_quantum=module.is_quantum)


def _additive_question(module: Module, k: int) -> Question:
    options = Options(module.blocks, module.constant())
    return additive_question(standard_ring(module.order, 0), module.length, k, options)


@lru_cache(maxsize=4096)
def _some_family(module: Module, has_logical_qudits: bool) -> Family:
    if module.kind == ADDITIVE:
        return family_for(_additive_question(module, int(has_logical_qudits)))
    twist = twist_of(standard_ring(module.order, module.power))
    ranking = Ranking(module.kind == QUANTUM and has_logical_qudits, module.added)
    length = module.length
    return family_for(
        Question(twist, length, length, module.constant(), module.blocks, module.duality, ranking=ranking)
    )


def fixed_field(order: int, power: int) -> tuple[int, int]:
    """Return the order of θ, and that of the field which it fixes."""
    characteristic, modulus = field_description(order)
    fixed_degree = math.gcd(power, len(modulus) - 1)
    return (len(modulus) - 1) // fixed_degree, characteristic**fixed_degree


def _constant_orders(order: int, power: int, block_length: int, duality: str | None) -> list[int]:
    """Return the orders of constants that θ fixes, but only one of several that give equivalent codes."""
    twist_order, group = fixed_field(order, power)[0], fixed_field(order, power)[1] - 1
    if duality:
        group = math.gcd(group, math.isqrt(order) + 1 if duality.startswith("hermitian") else 2)
    # X -> aX multiplies the constant by a power of a, unless a duality leaves only a whose norm is 1.
    cosets = group if duality and power else math.gcd(group, block_length // twist_order)
    orders: dict[int, int] = {}
    for constant_order in map(int, divisors(group)):
        orders.setdefault(math.gcd(group // constant_order, cosets), constant_order)
    return list(orders.values())


def modules_of_length(order: int, length: int, is_quantum: bool) -> Iterator[Module]:
    """Yield the modules whose words have this length, before any lengthening."""
    if is_quantum:
        field = GF(order, "a")
        kinds = [
            (QUANTUM, added)
            for added in range(rules.MOST_QUANTUM_ADDED + 1)
            if tail_count(field, added) <= rules.MOST_TAILS
        ]
    else:
        kinds = [(PLAIN, 0), (DIVISIBLE, 0)] if order in _DIVISIBLE else [(PLAIN, 0)]
    degree = len(field_description(order)[1]) - 1
    for blocks in range(1, (rules.MOST_BLOCKS if is_quantum else rules.MOST_BLOCKS_AT_LOW_RATE) + 1):
        size, rest = divmod(length, blocks)
        shortest = rules.SHORTEST_BLOCK if blocks <= rules.MOST_BLOCKS else rules.SHORTEST_BLOCK_AT_LOW_RATE
        if rest or (blocks > 1 and size < shortest):
            continue
        # Reversing the words turns the codes of θ into those of its inverse.
        for power in range(degree // 2 + 1):
            for kind, added in kinds if size % fixed_field(order, power)[0] == 0 else ():
                module = Module(order, power, size, 1, blocks, kind, added)
                for constant_order in _constant_orders(order, power, size, module.duality):
                    yield module._replace(constant_order=constant_order)
        # The independent checks of a record take additive codes only on qudits with a prime number of levels.
        if is_quantum and degree == 2 and 2 * length <= MAX_LENGTH:
            for constant_order in _constant_orders(math.isqrt(order), 0, size, SYMPLECTIC):
                yield Module(order, 0, size, constant_order, blocks, ADDITIVE, 0)
