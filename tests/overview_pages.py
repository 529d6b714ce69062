"""Made-up pages in the layout of the overview tables of codetables.de."""

import re


def bounds(n, k):
    """They are of no real table, but pass the Singleton bounds."""
    lower = (n - k) // 3 + 1
    return lower, lower + (n - k >= 4)


def cells(q, lengths, quantum=False):
    return {(q, n, k): bounds(n, k) for n in lengths for k in range(0 if quantum else 1, n + 1)}


def overview(q, lengths, quantum=False, marked=()):
    title = "quantum codes" if quantum else f"linear codes over GF({q})"
    address, dash = (f"QECC.php?q={q * q}", " - ") if quantum else (f"BKLC.php?q={q}", "-")
    least, rows = int(not quantum), []
    for n in lengths:
        if (n - lengths[0]) % 3 == 0:
            rows.append("<TD><B>n/k</B></TD>" + "".join(f"<TD><B>{k}</B></TD>" for k in range(least, lengths[-1] + 1)))
        rows.append(f"<TD><B>{n}</B></TD>")
        for k in range(least, n + 1):
            text = dash.join(map(str, sorted(set(bounds(n, k)))))
            colour = " BGCOLOR=FFA0A0" * ((n, k) in marked)
            rows[-1] += f'<TD{colour} NOWRAP><A title="n={n}, k={k}" HREF="{address}&n={n}&k={k}">{text}</A></TD>'
    return (
        f"<HTML><BODY><H3>Bounds for {title}</H3><TABLE>\n"
        f"<TR><TD>length:</TD><TD>{lengths[0]} &le; <EM>n</EM> &le; {lengths[-1]}</TD></TR>\n"
        f"<TR><TD>dimension:</TD><TD>{least} &le; <EM>k</EM> &le; {lengths[-1]}</TD></TR>\n"
        "<TR><TD BGCOLOR=FFA0A0>A marked cell has no construction</TD></TR></TABLE>\n<TABLE BORDER=1>"
        + "".join(f"<TR>{row}</TR>\n" for row in rows)
        + "</TABLE>Last change: 2011-12-30</BODY></HTML>\n"
    )


def as_a_browser_saves(page):
    page = re.sub(r"(?<=[< /])[A-Z][A-Z3]*(?=[ >=])", lambda name: name[0].lower(), page).replace(
        "=FFA0A0", '="#ffa0a0"'
    )
    page = re.sub(r"&(?=[nk]=)", "&amp;", page).replace("&le;", "≤").replace('href="', 'href="https://site.invalid/x/')
    return "<!-- saved from url=(0021)https://site.invalid/ -->\n" + page
