"""Takes comments and markup out of the view, and rewrites each notation in the grammar's few signs.

A notation for something other than a classical pattern is refused here, by name.
"""

import re
from collections.abc import Callable

from forksat.formats.reader import words
from forksat.formats.reader.entries import as_integer, is_word
from forksat.formats.reader.ledger import HIDDEN, Ledger, NotationError, refusal

CALL = "⟦"
"""Opens what a function or a matrix holds. A parenthesis closes it."""

GLUE = "\0"
"""Stands for markup that parts nothing, until the digits on either side of it close up."""

CLASSICAL = "only classical patterns are read, so give plain permutations"
ARCS = f"is an arc pattern, as `forksat patterns` prints: {CLASSICAL}, such as `forksat basis` does"
MESH = f"is a mesh pattern: {CLASSICAL}"
VINCULAR = f"is a vincular pattern: {CLASSICAL}"
CYCLES = (
    "may be cycle notation, which is not read: give one-line notation, bare or in square brackets"
)

ERROR_VALUE = r"#(?:[A-Z][A-Z/0_¡]{2,11}[!?]|N/A|N/?[VD]\b)|#(?<=[,;]#)[^\s,;]+(?=[,;]|$)|Err:\d+"
COMMENT = re.compile(
    rf"(?=[#%/(<\\])(?:(?!{ERROR_VALUE})(?<!\\)(?:#(?! *[|,;\t&])|%|//).*|(?s:"
    r"\(\*(?!\)).*?(?:\*\)|\Z)|(?<!\S)/\*.*?(?:\*/|\Z)|<!--.*?(?:-->|\Z)"
    r"|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)|\\iffalse\b.*?(?:\\fi\b|\\else\b|\Z)))",
    re.M,
)
OWN_REMARK = re.compile(
    r"^.*: valid\. .*\.$|(?<=[\d\]] )is (?:un)?sortable at \(.*\.$(?:\n  [A-Za-z].*)*", re.M
)
"""What ``verify`` and ``check`` print beside their permutations."""

ARGUMENT = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
OPTION = r"(?:\[[a-zA-Z!][^\]\n]{0,60}\])?"
FONT = re.compile(
    r"(\\(?:(?:math|text)(?:bf|it|rm|sf|tt|sc|sl|up|normal|cal|frak)|text|emph|bm|boldsymbol"
    r"|[mhf]box|boxed|operatorname\*?|ensuremath|perm|patt|pattern|makecell|textcolor\{\w*\}"
    rf"|(?:sub)*section\*?|paragraph|multi(?:column|row)\{{\d+\}}{ARGUMENT}) ?\{{"
    rf"|\{{\\(?:rm|bf|tt|it|sf) )(?:[^{{}}]|{ARGUMENT})*+\}}"
)
REMARK = re.compile(rf"\\(?:footnote|caption|tag)\*?{OPTION}{ARGUMENT}")
LAYOUT = (
    rf"\\begin\{{(?:tabularx|tabular\*)\}}{ARGUMENT}{ARGUMENT}"
    rf"|\\begin\{{(?:tabular|array|longtable|alignat\*?|alignedat|multicols)\}}{OPTION}{ARGUMENT}"
    rf"|\\(?:begin|end)\{{[a-zA-Z]+\*?\}}{OPTION}"
    r"|\\(?:label|cite[pt]?|(?:eq)?ref|[hv]space|[hv]?phantom|cline|cmidrule(?:\([lr]+\))?"
    rf"|(?:row|cell)?color|documentclass|usepackage)\*?(?:\[[^\]\n]{{0,60}}\])?{ARGUMENT}"
    r"|\\(?:left|right)\."
    r"|\\(?:left|right|[bB]igg?[lr]?|allowbreak|set|hline|(?:top|mid|bottom)rule|addlinespace"
    r"|centering|noindent|nonumber|notag|(?:display|text|script)style|bf|it|rm|sf|tt|em|bfseries"
    r"|ttfamily|small|footnotesize|scriptsize|tiny|[lL]arge|thinspace|enspace|hfill)(?![a-zA-Z])"
    r"|\\[][(),;:! ]|\\(?=[\n{}])"
)
MATRIX = r"\{(?:[pbBv](?:small)?matrix|smallmatrix)\}"
LARGE = r"\[[1-9]\d\]|\{[1-9]\d\}"
FUNCTIONS = r"Basis|Perm|PermList|Permutation|(?:np\.|numpy\.)?array|frozenset|[sS]et|list|tuple|c"


def _whole_number(decimal: re.Match[str]) -> str:
    return as_integer(decimal[0]) or decimal[0]


def _large_entries(entries: re.Match[str]) -> str:
    return "".join(f"({entry})" for entry in re.findall(r"\d+", entries[0])).ljust(
        len(entries[0]), GLUE
    )


def _permuta(entries: re.Match[str]) -> str:
    return f"[{entries[0][1:-1].replace(')(', ' ')}]" if "(0)" in entries[0] else entries[0]


CALLED = (
    rf"(?:\b(?:{FUNCTIONS}|defaultdict|Av)(?:\.from_string)?"
    r"|\\?\b(?:Av|av|AV|Avoid|S(?= *_)) *+(?:_[n\d]|_\{(?:n|\d+)\})? *+)\("
)
DECIMAL = r"(?<![\w.])\d++(?:\.\d++(?:[eE][+-]?\d+)?|\.?[eE][+-]?\d+)(?!\.?\w)"
BESIDE_DIGITS = (
    rf"(?:(?<=\d)|(?<=\b\d )|(?<=\b\d  ))(?:{LARGE}){{1,90}}|(?:{LARGE}){{1,90}}(?=\d|  ?\d\b)"
)

REWRITING: list[tuple[str, str | Callable[[re.Match[str]], str], str | None]] = [
    (r"\\(?:\\\*?(?:\[-?[\d.]+ ?[a-z]{2}\])?|(?:(?:tabular)?newline|cr|par|item)\b)", ";", None),
    (r"\\q?quad(?![a-z])|\$ +\$", "|", None),
    (rf"\\begin{MATRIX}", CALL, None),
    (rf"\\end{MATRIX}", ")", None),
    (r"\\l(?:brace|angle)|⟨", "{", None),
    (r"\\r(?:brace|angle)|⟩", "}", None),
    (r"\\(?:emptyset|varnothing)", "∅", None),
    (LAYOUT, "", None),
    (r"\$|\*\*(?!\*)|~(?<!~~)(?!~)|<class '\w+'>", "", None),
    (r"dtype=['\"]?<?[a-zA-Z][\w.]*['\"]?|:\s*\[\s*(?:frozen)?set\(\)\s*\]", "", None),
    (r"\Asep=.$|^```[a-z]*$|^(?:In|Out) ?\[\d+\](?=:?=|:)", "", r"sep=|```|\][:=]"),
    (r"^[ \t]*(?:[-=*_+|:][ \t]*+){3,}+$", "", r"[-=*_+|:] ?[-=*_+|:]"),
    (r"(?<=e\+\d\d)(?:[ ,;\t]nan)+$", "", "nan"),
    (r"n(?:p|umpy)\.u?int\d+\((\d+)\)", lambda scalar: scalar[1], None),
    (DECIMAL, _whole_number, r"[.eE][+-]?\d"),
    (r"\\(?:underline|uline)\{[1-9]\d\}", _large_entries, None),
    (BESIDE_DIGITS, _large_entries, LARGE),
    (r"\(\d{1,9}\)(?:\(\d{1,9}\))+", _permuta, None),
    (r"Perm\(\(([\d, ]+)\)\)", lambda perm: "{" + perm[1].ljust(len(perm[0]) - 2) + "}", None),
    (CALLED, CALL, r"\((?<=[\w }]\()"),
    (r"\\?\b(?:Av|av|AV|Avoid)(?:_[n\d])?(?= *+[{\[])", "", "[vV]"),
    (r"\\(?:var)?epsilon|ϵ|\(\)", "ε", None),
]
"""In order: a pattern, its new text, and for a slow pattern, a quick one that each match has."""

SIGNS = {
    r"p(?:ush|op)(?:\(\d+, ?\d+\)|_arcs)|_\{\(\d+, ?\d+\)|\^\{\(\d+, ?\d+\)": ARCS,
    r"\\(?:overline|bar|widebar)[ {]*\d|\u0304|\u0305": f"is a barred pattern: {CLASSICAL}",
    r"\\(?:(?:underline|uline|underbracket)(?!\{[1-9]\d\})[ {]*\d|vinc)|\u0332": VINCULAR,
    r"VincularPatt|BivincularPatt|CovincularPatt": VINCULAR,
    r"Mesh(?:Patt|Basis)|\\m+(?:esh)?patt|:(?<=\):)\s*\[\s*(?:\{|(?:frozen)?set\((?!\)))": MESH,
    r"Cycles?[\[(]|Permutation\((?!\s*\[[\d\s,]*\])": CYCLES,
    r"\\(?:[dt]?binom|choose|atop)": "may be two-line notation: give its lower line alone",
    r"\.(?<![a-z.]\.)\.\.|…|\\[lcv]?dots": "shows that the list is cut short: give it in full",
    ERROR_VALUE: "is not part of a permutation: it is a spreadsheet's error, so mend that cell",
}
"""How each notation that is not read starts, and what to say of it."""

DASHED = re.compile(r"(?<![\w-])\d++(?:(?:--?|\u2013)\d++)++")


def _matches(
    pattern: str | re.Pattern[str], ledger: Ledger, sign: str | None
) -> list[re.Match[str]]:
    """A search is quick only for a pattern that starts with a plain character, as ``sign`` does."""
    if sign and not re.search(sign, ledger.view):
        return []
    compiled = re.compile(pattern, re.M) if isinstance(pattern, str) else pattern
    return list(compiled.finditer(ledger.view))


def take_out_comments(ledger: Ledger) -> None:
    """A comment is structure. It names the class if it starts with the name, as forksat's do."""
    for pattern, sign in ((OWN_REMARK, r": valid\. |sortable at \("), (COMMENT, r"[#%/*<\\]")):
        comments = _matches(pattern, ledger, sign)
        for comment in comments:
            if comment.end() == len(ledger.view):
                raise NotationError("a comment opens here and is never closed", comment.start())
            start = re.match(r"(?i).*: valid\. |\W*(?:(?:the )?basis (?:of|for) )?\$?", comment[0])
            name = start and words.CLASS_NAME.match(comment[0], start.end())
            ledger.capacities += words.capacities_in(name, comment.start()) if name else ()
            ledger.claim(*comment.span())
        ledger.rewrite((*each.span(), re.sub(".", " ", each[0])) for each in comments)


def simplify(ledger: Ledger) -> None:
    if set(ledger.view) <= set("0123456789 \t\n,;&|[]{}") and not re.search(LARGE, ledger.view):
        return
    _take_off_fonts(ledger)
    _hide_class_names(ledger)
    for remark in (remarks := list(REMARK.finditer(ledger.view))):
        (ledger.skip if words.permutation_in(remark[0]) else ledger.claim)(*remark.span())
    ledger.rewrite((*remark.span(), HIDDEN) for remark in remarks)
    _refuse_other_notations(ledger)
    for pattern, new, sign in REWRITING:
        edits = []
        for old in _matches(pattern, ledger, sign):
            if (text := new if isinstance(new, str) else new(old)) != old[0]:
                ledger.claim(*old.span())
                edits.append((*old.span(), text))
        ledger.rewrite(edits)
    _close_up(ledger)


def _take_off_fonts(ledger: Ledger) -> None:
    for _ in range(4 if "\\" in ledger.view else 0):
        fonts = list(FONT.finditer(ledger.view))
        spans = [span for font in fonts for span in (font.span(1), (font.end() - 1, font.end()))]
        for span in spans:
            ledger.claim(*span)
        ledger.rewrite((start, end, GLUE * (end - start)) for start, end in spans)
    _close_up(ledger)


def _close_up(ledger: Ledger) -> None:
    numbers = re.finditer(r"(?<![\d()\0])[\d()]*+\0[\d()\0]*+", ledger.view)
    if GLUE in ledger.view:
        ledger.rewrite((*number.span(), number[0].replace(GLUE, "")) for number in numbers)


def _hide_class_names(ledger: Ledger) -> None:
    names = _matches(words.CLASS_NAME, ledger, "[UF:=]|forkstack")
    for name in names:
        ledger.capacities += words.capacities_in(name, name.start())
        ledger.claim(*name.span())
    ledger.rewrite((*name.span(), HIDDEN) for name in names)


def _refuse_other_notations(ledger: Ledger) -> None:
    for pattern, reason in SIGNS.items():
        if sign := re.search(pattern, ledger.view, re.M):
            raise refusal(ledger.view[sign.start() :][:40].split()[0], reason, sign.start())
    for dashed in _matches(DASHED, ledger, r"[-\u2013]\d"):
        if len(digits := re.sub(r"\D", "", dashed[0])) > 2 and is_word(digits):
            raise refusal(dashed[0], VINCULAR, dashed.start())
