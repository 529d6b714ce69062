"""Find the words that belong to each table of a text."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from ..latex import ARGUMENT, blank, blanked

CAPTION = re.compile(rf"\\caption(?:of\{{table\}}|\*)?(?:\[[^\[\]]*\])?\s*({ARGUMENT})")
QUASI = re.compile(r"(?i:quasi[-\s]*(?:cyclic|twisted|negacyclic|constacyclic)|circulant)|\bS?Q[CT]\b")
_FLOAT = re.compile(r"(?s)\\begin\{((?:sideways)?table\*?)\}.*?\\end\{\1\}")
_LAYOUT = re.compile(
    rf"\\(?:begin|end){ARGUMENT}(?:\[[^\[\]]*\])?|\\(?:re)?newcommand{ARGUMENT}{ARGUMENT}|\\\\|\\tabcolsep\s*=?[\d.]+\w+"
)
# More text than this around a table is a paper, and not a title.
_MAX_TITLE_LINES = 4


@dataclass(frozen=True)
class Caption:
    #: The caption, and then titles within the table. Where they differ, the later one holds.
    texts: tuple[str, ...] = ()
    #: The rest of the file, which may speak of other codes too.
    prose: str = ""

    def followed_by(self, *titles: str) -> Caption:
        return replace(self, texts=(*self.texts, *titles))


def _without(spans: list[tuple[int, int]], text: str) -> str:
    for start, end in spans:
        text = text[:start] + blank(text[start:end]) + text[end:]
    return text


def captions_of(text: str, spans: list[tuple[int, int]], comments: str) -> list[Caption]:
    """Return the caption of the table in each span."""
    outside, floats = _without(spans, text), [match.span() for match in _FLOAT.finditer(text)]
    loose = _without(floats, outside)
    prose = blanked(_LAYOUT, blanked(CAPTION, loose))
    is_title = len(spans) == 1 and len(re.findall(r"(?m)^.*\w", prose)) <= _MAX_TITLE_LINES
    # Outside a float, captions stand all above their tables or all below them.
    first_caption = CAPTION.search(loose)
    stand_above = bool(first_caption and spans and first_caption.start() < spans[0][0])
    captions = []
    for i, (start, end) in enumerate(spans):
        above = loose[spans[i - 1][1] if i else 0 : start]
        below = loose[end : spans[i + 1][0] if i + 1 < len(spans) else len(text)]
        texts = [outside[left:right] for left, right in floats if left <= start < right]
        texts = texts or (CAPTION.findall(above)[-1:] if stand_above else CAPTION.findall(below)[:1])
        texts += CAPTION.findall(text[start:end])
        texts += [prose] * (is_title and not CAPTION.search(text))
        captions.append(Caption((" ".join(blanked(_LAYOUT, " ".join(texts)).split()),), f"{prose}\n{comments}"))
    return captions
