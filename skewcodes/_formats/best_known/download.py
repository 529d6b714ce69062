"""Fetch one table from codetables.de. This is the only code in the package that asks a web server for anything."""

from __future__ import annotations

import datetime
import re
import time
from http.client import HTTPException, IncompleteRead
from urllib.error import HTTPError, URLError
from urllib.parse import urljoin, urlsplit
from urllib.request import Request, build_opener

from ..._long_runs.run import Run
from ..files import decode, located
from .site import Subject
from .table import BestKnownTable, table_of_page

_PROGRAM = "skewcodes"
# The largest table has about 6 MB.
_MAX_BYTES = 64 * 2**20
_REFUSALS = (401, 403, 429)


def _get(address: str, version: str, run: Run, may_be_absent: bool = False) -> str:
    """Return the text at ``address``. Nothing is tried twice."""
    request = Request(address, headers={"User-Agent": f"{_PROGRAM}/{version} (SageMath package; table download)"})
    data = bytearray()
    try:
        with build_opener().open(request, timeout=max(run.seconds_left(), 0.001)) as reply:
            while chunk := reply.read1(2**16):
                data += chunk
                if run.is_over():
                    raise TimeoutError
                if len(data) > _MAX_BYTES:
                    raise ValueError(f"{address}: the reply is too large for a table")
                share = len(data) / (len(data) + reply.length) if reply.length else 0
                run.progress.update(share, f"{len(data) / 1e6:.1f} MB")
            if reply.length:
                raise IncompleteRead(b"")
    except HTTPError as error:
        error.close()
        if error.code in _REFUSALS:
            wait = error.headers.get("Retry-After", "")
            advice = f"it asks you to wait {wait} s" if wait.isdecimal() else "do not try again soon"
            raise OSError(f"{address}: the site refused the request (HTTP {error.code}); {advice}") from None
        if not (may_be_absent and 400 <= error.code < 500):
            raise OSError(f"{address}: the site answered with HTTP {error.code}") from None
    except IncompleteRead:
        raise OSError(f"{address}: the reply was cut short after {len(data)} bytes") from None
    except (OSError, HTTPException) as error:
        if run.is_over():
            raise TimeoutError(f"{address}: no whole reply came within the time limit") from None
        raise OSError(f"{address}: {error.reason if isinstance(error, URLError) else error}") from None
    with located(address):
        return decode(bytes(data))


def _rules_for_us(robots: str) -> list[tuple[str, str]]:
    """Return the lines of robots.txt that bind this program. Python's own parser does not know their wildcards."""
    rules: dict[str, list[tuple[str, str]]] = {}
    agents: list[str] = []
    previous = ""
    for key, value in re.findall(r"(?im)^[ \t]*(user-agent|allow|disallow|crawl-delay)[ \t]*:[ \t]*([^\s#]*)", robots):
        key = key.lower()
        if key == "user-agent":
            agents = [*(agents if previous == key else []), value.lower().partition("/")[0]]
            rules.setdefault(agents[-1], [])
        else:
            for agent in agents:
                rules[agent].append((key, value))
        previous = key
    return rules.get(_PROGRAM, rules.get("*", []))


def _is_allowed(rules: list[tuple[str, str]], path: str) -> bool:
    """The longest pattern that matches decides, and Allow wins a tie (RFC 9309)."""
    matching = [
        (len(pattern), key == "allow")
        for key, pattern in rules
        if key != "crawl-delay"
        and pattern
        and re.match(re.sub(r"\\\$$", "$", re.sub(r"(?:\\\*)+", ".*", re.escape(pattern))), path)
    ]
    return max(matching, default=(0, True))[1]


def _obey_robots(address: str, version: str, run: Run) -> None:
    rules = _rules_for_us(_get(urljoin(address, "/robots.txt"), version, run, may_be_absent=True))
    parts = urlsplit(address)
    if not _is_allowed(rules, f"{parts.path}?{parts.query}"):
        raise OSError(f"the site's robots.txt forbids programs to fetch {address}; save that page with a browser")
    delays = [float(value) for key, value in rules if key == "crawl-delay" and re.fullmatch(r"\d+(?:\.\d+)?", value)]
    delay = max(delays, default=0.0)
    if delay > run.seconds_left():
        raise TimeoutError(f"the site's robots.txt asks for a pause of {delay:g} s, which passes the time limit")
    time.sleep(delay)


def overview_address(subject: Subject, site: str) -> str:
    """Return the address of the whole table on ``site``."""
    if not subject.largest_length:
        raise ValueError(f"there is no table of {subject}: {subject.how_to_get()}")
    if not re.match(r"https?://[^/]", site):
        raise ValueError(f"expected an address that starts with https:// or http://, got {site!r}")
    return f"{site.rstrip('/')}/{subject.overview_path()}"


def download(subject: Subject, address: str, version: str, run: Run) -> BestKnownTable:
    """Return the table at ``address``, dated today. The server is told the package's ``version``."""
    _obey_robots(address, version, run)
    text = _get(address, version, run)
    with located(address):
        table = table_of_page(text, subject.q, subject.is_quantum)
    table.dates[subject.q] = datetime.date.today().isoformat()
    return table
