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
from ..._search.families import family_for
from ..._search.generators import code_of
from ..._search.pieces import Family
from ..._search.question import Question, Ranking
from . import rules_of_thumb as rules

PLAIN, DIVISIBLE, QUANTUM = "plain", "divisible", "quantum"
# Over these fields, the weights of a self-orthogonal code have a common divisor, which makes a large distance likelier.
_DIVISIBLE = {2: ("self-orthogonal", 2), 3: ("self-orthogonal", 3), 4: ("hermitian-self-orthogonal", 2)}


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
    def divisor(self) -> int:
        """A number that divides all weights."""
        return _DIVISIBLE[self.order][1] if self.kind == DIVISIBLE else 1

    @property
    def duality(self) -> str | None:
        if self.kind == PLAIN:
            return None
        return "hermitian-dual-containing" if self.kind == QUANTUM else _DIVISIBLE[self.order][0]

    def constant(self) -> Element:
        return GF(self.order, "a").multiplicative_generator() ** ((self.order - 1) // self.constant_order)


class CodeClass(NamedTuple):
    """The codes of one dimension in a module. For quantum codes, it is that of the side that contains its dual."""

    module: Module
    dimension: int

    @property
    def n(self) -> int:
        return self.module.length + self.module.added

    @property
    def k(self) -> int:
        module = self.module
        return 2 * self.dimension - module.length + module.added if module.kind == QUANTUM else self.dimension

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
        """Return the code of one of the kernel's winners."""
        module, constant = self.module, self.module.constant()
        code = code_of(labels, standard_ring(module.order, module.power), module.length, module.blocks, constant)
        if module.blocks > 1:
            return code
        return SkewQuasiTwistedCode(module.length, [(code.generator_polynomial(),)], constant)


@lru_cache(maxsize=4096)
def _some_family(module: Module, has_logical_qudits: bool) -> Family:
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
    for blocks in range(1, rules.MOST_BLOCKS + 1):
        size, rest = divmod(length, blocks)
        if rest or (blocks > 1 and size < rules.SHORTEST_BLOCK):
            continue
        # Reversing the words turns the codes of θ into those of its inverse.
        for power in range(degree // 2 + 1):
            for kind, added in kinds if size % fixed_field(order, power)[0] == 0 else ():
                module = Module(order, power, size, 1, blocks, kind, added)
                for constant_order in _constant_orders(order, power, size, module.duality):
                    yield module._replace(constant_order=constant_order)
