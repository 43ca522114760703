"""Says what a text is, when it is a known notation for something that forksat does not read."""

import re

from forksat.formats.reader.found import NotationError

CLASSICAL = "only classical patterns are read, so give plain permutations"
ARCS = f"is an arc pattern, as `forksat patterns` prints: {CLASSICAL}, such as `forksat basis` does"
VINCULAR = f"is a vincular pattern: {CLASSICAL}"
MESH = f"is a mesh pattern: {CLASSICAL}"
CYCLES = (
    "may be cycle notation, which is not read: give one-line notation, bare or in square brackets"
)
CITATION = "may be a citation or a permutation: remove it, or write it as the others are written"
DAMAGE = "is not part of a permutation: it is a spreadsheet's error value, so mend that cell"
CUT_SHORT = "is not part of a permutation: the list is cut short, so give it in full"
UNKNOWN = "is not part of a permutation (start a comment with #)"

SIGNS = {
    r"(?:push|pop)\(\d+, ?\d+\)|[_^]\{\(\d+, ?\d+\)": ARCS,
    r"\\(?:overline|bar|widebar)(?![a-z])|[\u0304\u0305]": f"is a barred pattern: {CLASSICAL}",
    r"\\(?:underline|uline|underbracket|vinc)|\u0332|(?<=\d)(?:--?|\u2013)\d": VINCULAR,
    r"(?:Biv|Cov|V)incularPatt": VINCULAR,
    r"Mesh(?:Patt|Basis)|\\m+(?:esh)?patt|:\s*\[\s*(?:\{|(?:frozen)?set\()": MESH,
    r"Cycles?[\[(]": CYCLES,
    r"\\(?:[dt]?binom|choose|atop)": "may be two-line notation: give its lower line alone",
    r"\.\.\.|…|\\[lc]?dots": CUT_SHORT,
}
"""How each notation starts, and what to say of it."""


def known_sign(text: str, offset: int) -> str | None:
    for sign, reason in SIGNS.items():
        if re.compile(sign).match(text, offset):
            return reason
    return None


def refuse(words: str, reason: str, offset: int) -> NotationError:
    shown = "".join(c if c.isprintable() else " " for c in words[:40].strip())
    return NotationError(f"'{shown}' {reason}", offset)


def refuse_word(text: str, offset: int, reason: str | None = None) -> NotationError:
    """The error for the word at this offset, which is shown with the digits that it touches."""
    before = text[max(offset - 20, 0) : offset]
    digits = before[len(before.rstrip("0123456789")) :]
    sign = known_sign(text, offset)
    word = re.match(r".\S*" if sign else r".[^\s,;]*", text[offset : offset + 30], re.DOTALL)
    if word and not word[0][0].isprintable():
        return NotationError(f"the character U+{ord(text[offset]):04X} {UNKNOWN}", offset)
    return refuse(digits + (word[0] if word else ""), reason or sign or UNKNOWN, offset)
