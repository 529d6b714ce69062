"""The overview pages of codetables.de, as the site sends them or a browser saves them."""

from __future__ import annotations

import email
import re
import warnings
from dataclasses import dataclass
from html.parser import HTMLParser
from math import isqrt

from ..files import decode
from .site import Subject

_MARK_COLOUR = re.compile(r"(?i)ffa0a0|rgb\(255, *160, *160\)")
_TITLE = re.compile(r"\s*n\s*=\s*(\d{1,4})\s*,\s*k\s*=\s*(\d{1,4})\s*")
_BOUNDS = re.compile(r"\s*(\d{1,4})\s*(?:[-–]\s*(\d{1,4})\s*)?")
_RANGE = r"(\d{{1,4}})\s*(?:≤|<=|\ufffd)\s*{}\s*(?:≤|<=|\ufffd)\s*(\d{{1,4}})"
_WEB_ARCHIVE = re.compile(r"(?im)^Content-Type:\s*multipart/related")


@dataclass
class PageCell:
    line: int
    n: int
    k: int
    address: str
    #: Whether the site lacks the construction of a code that reaches the lower bound.
    is_marked: bool
    text: str = ""

    def bounds(self) -> tuple[int, int]:
        match = _BOUNDS.fullmatch(self.text)
        if match is None:
            raise ValueError(f"expected bounds such as 60 or 60-61, got {self.text.strip()[:40]!r}")
        return int(match[1]), int(match[2] or match[1])


class _Page(HTMLParser):
    """Gathers the cells, and the text that is in none of them."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.cells: list[PageCell] = []
        self.is_table_closed = False
        self._words: list[str] = []
        self._is_marked = self._is_in_cell = False
        self.feed(text)
        self.other_text = " ".join(" ".join(self._words).split())

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        values = {name: value or "" for name, value in attrs}
        if tag == "td":
            self._is_in_cell = False
            self._is_marked = bool(_MARK_COLOUR.search(values.get("bgcolor", "") + values.get("style", "")))
        elif tag == "a" and (title := _TITLE.fullmatch(values.get("title", ""))):
            n, k = map(int, title.groups())
            self.cells.append(PageCell(self.getpos()[0], n, k, values.get("href", ""), self._is_marked))
            self._is_in_cell, self.is_table_closed = True, False

    def handle_endtag(self, tag: str) -> None:
        self._is_in_cell &= tag not in ("a", "td")
        self.is_table_closed |= tag == "table"

    def handle_data(self, data: str) -> None:
        if self._is_in_cell:
            self.cells[-1].text += data
        else:
            self._words.append(data)


def is_web_page(text: str) -> bool:
    """Return whether a text is HTML, and so no spreadsheet."""
    return bool(re.match(r"(?is)\s*<(?:!|\?xml|html|head|body|table|h\d|meta)", text)) or _is_archive(text)


def _is_archive(text: str) -> bool:
    return bool(_WEB_ARCHIVE.search(text[:2000]))


def _out_of_archive(text: str) -> str:
    """Return the page from the single file in which a browser has packed it with its pictures."""
    parts = (part for part in email.message_from_string(text).walk() if part.get_content_type() == "text/html")
    content = next((part.get_payload(decode=True) for part in parts), b"")
    return decode(content) if isinstance(content, bytes) else ""


def _subject(page: _Page, q: int | None, quantum: bool | None) -> Subject:
    """Return what the page is about. The arguments count only where it does not say."""
    addresses = {re.sub(r"[?&;][nk]=\d+", "", cell.address) for cell in page.cells}
    if len(addresses) > 1:
        raise ValueError("the cells belong to several tables; keep one page in a file")
    address = addresses.pop()
    if "QECC" in address or "BKLC" in address:
        quantum = "QECC" in address
    elif kind := re.search(r"(?i)\b(?:(quantum)|linear codes)\b", page.other_text):
        quantum = bool(kind[1])
    in_heading = None if quantum else re.search(r"GF\((\d{1,4})\)", page.other_text)
    orders = {int(match[1]) for match in (re.search(r"[?&;]q=(\d{1,4})\b", address), in_heading) if match}
    if len(orders) > 1:
        raise ValueError(f"the page speaks of both GF({min(orders)}) and GF({max(orders)})")
    if orders:
        order = orders.pop()
        q = isqrt(order) if quantum else order
        if quantum and q * q != order:
            raise ValueError(f"expected the square of the number of levels in the page's links, got q={order}")
    if q is None or quantum is None:
        raise ValueError("the page does not say which codes it is about; say so, as in q=4 and quantum=False")
    return Subject(q, quantum)


def _check_whole(page: _Page, subject: Subject) -> None:
    """A browser closes the tags of a page that was cut short, so the cells are also held against the stated ranges."""
    present = {(cell.n, cell.k) for cell in page.cells}
    last_n, last_k = max(present)
    lengths, dimensions = (re.search(_RANGE.format(name), page.other_text) for name in "nk")
    n0, n1 = map(int, lengths.groups()) if lengths else (min(present)[0], last_n)
    k0, k1 = map(int, dimensions.groups()) if dimensions else (min(k for _, k in present), max(k for _, k in present))
    n1, k0 = min(n1, subject.largest_length or n1), max(k0, subject.least_dimension)
    if not page.is_table_closed or (last_n, last_k) < (n1, min(n1, k1)):
        raise ValueError(f"the page was cut short at n = {last_n}, k = {last_k}; get it again, and let it load in full")
    absent = [(n, k) for n in range(max(n0, 1), n1 + 1) for k in range(k0, min(n, k1) + 1) if (n, k) not in present]
    if absent:
        n, k = absent[0]
        warnings.warn(f"the page lacks {len(absent)} of its cells, the first at n = {n}, k = {k}", stacklevel=2)
    if not lengths:
        warnings.warn(f"the page states no range of lengths; check that it should end at n = {last_n}", stacklevel=2)


def read_overview(text: str, q: int | None, quantum: bool | None) -> tuple[Subject, list[PageCell]]:
    """Return the subject and the cells of a whole page."""
    page = _Page(_out_of_archive(text) if _is_archive(text) else text)
    if not page.cells:
        # The site reports its errors as ordinary pages.
        says = f"it says {page.other_text[:200]!r}" if page.other_text else "it is empty"
        raise ValueError(f"expected an overview table of codetables.de, but the page has no cells; {says}")
    subject = _subject(page, q, quantum)
    _check_whole(page, subject)
    return subject, page.cells
