"""Take comments and typography out of a text. Spaces replace them, so that lines and columns stay true."""

from __future__ import annotations

import re

# In LaTeX only % starts a comment, so the others may not hide cells of a table.
# Each branch starts with its character, which makes the search through a large matrix several times as fast.
COMMENT = re.compile(r"%(?<!\\%).*|#(?<!\\#)(?!.*[\d\])}$*] *&).*|//(?<!://)(?!.*[\d\])}$*] *&).*|/\*(?s:.*?)\*/")
#: One argument of a command, with braces nested three deep.
ARGUMENT = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"

_DECORATION = re.compile(
    r"\\(?:hline|hdashline|(?:top|mid|bottom)rule|addlinespace)\b(?:\[[^\[\]]*[a-z]{2}\])?"
    r"|\\(?:cline|cmidrule(?:\(\w*\))?|hhline|noalign|label|[hv]space\*?|tnote|footnote|textsuperscript)"
    rf"\s*{ARGUMENT}"
    rf"|\\(?:(?:text|row|cell)?color|colorbox|cite[pt]?|(?:eq)?ref)(?:\[[^\[\]]*\])?{ARGUMENT}"
    rf"|\\multirow(?:\[\w\])?{ARGUMENT}(?:{ARGUMENT}|\*)|\\multicolumn\{{1\}}{ARGUMENT}|\\rule(?:\[[^\[\]]*\])?(?:{ARGUMENT}){{2}}"
    r"|\\(?:(?:text|math)(?:bf|it|rm|sf|tt|sl)|text|mbox|emph|underline|boldsymbol|boldmath|bm|pmb|bf|it|em|rm|tt"
    r"|bfseries|itshape|tiny|scriptsize|footnotesize|small|centering|ensuremath|footnotemark(?:\[\d+\])?"
    r"|(?:makecell|shortstack|thead)(?:\[\w*\])?|parbox(?:\[\w\])?\{[^{}]*\}"
    r"|endhead|endfirsthead|endfoot|endlastfoot)(?![A-Za-z])"
)


def blank(text: str) -> str:
    """Return spaces in place of all but the line ends."""
    return re.sub(r"[^\n]", " ", text)


def blanked(pattern: re.Pattern[str], text: str) -> str:
    """Return ``text`` with spaces in place of each match."""
    return pattern.sub(lambda match: blank(match[0]), text)


def without_decoration(text: str) -> str:
    """Blank out rules, colours, citations and changes of type. The braces around bold text stay."""
    return blanked(_DECORATION, text)


def line_at(text: str, position: int) -> int:
    """Return the number of the line that holds ``position``."""
    return 1 + text.count("\n", 0, position)
