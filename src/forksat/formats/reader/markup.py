"""Takes comments and markup out of the view, and rewrites each notation in the grammar's few signs.

A notation for something other than a classical pattern is refused here, by name if that is sure.
"""

import re
from collections.abc import Callable

from forksat.formats.reader import words
from forksat.formats.reader.entries import DASH, are_entries, is_word
from forksat.formats.reader.ledger import HIDDEN, PLAIN, UNCLEAR, Ledger, NotationError, refusal

CALL = "⟦"
"""Opens what a function or a matrix holds. A parenthesis closes it."""

GLUE = "\0"
"""Stands for markup that parts nothing, until the digits on either side of it close up."""

CLASSICAL = "only classical patterns are read, so give plain permutations"
ARCS = f"is an arc pattern, as `forksat patterns` prints: {CLASSICAL}, such as `forksat basis` does"
MESH = f"is a mesh pattern: {CLASSICAL}"
VINCULAR = f"is a vincular pattern: {CLASSICAL}"
CYCLES = f"is cycle notation, which is not read: {PLAIN}"

ERROR_VALUE = r"#(?:[A-Z][A-Z/0_¡]{2,11}[!?]|N/A|N/?[VD]\b)|#(?<=[,;]#)[^\s,;]+(?=[,;]|$)|Err:\d+"
VERDICT = r'sortable (?:at \(|on ")'
OWN_REMARK = rf"^.*: valid\. .*\.$|(?<=[\d\]] )is (?:un)?{VERDICT}.*\.$(?:\n  (?:\d+: )?[^\W\d].*)*"
"""What ``verify`` and ``check`` print beside their permutations."""

COMMENT = (
    rf"{OWN_REMARK}|(?=[#%/(<\\])(?:(?!{ERROR_VALUE})(?<!\\)(?:#(?! *[|,;\t&])|%|//).*|(?s:"
    r"\(\*(?!\)).*?(?:\*\)|\Z)|(?<!\S)/\*.*?(?:\*/|\Z)|<!--.*?(?:-->|\Z)"
    r"|\\begin\{comment\}.*?(?:\\end\{comment\}|\Z)|\\iffalse\b.*?(?:\\fi\b|\\else\b|\Z)))"
)
EQUALS = re.compile(r"[ \t$&:]*=")
AMONG_NUMBERS = re.compile(r"(?:(?<=[\d\]])|(?<=[\d\]]\s)(?<!\n))[#%/][\W\d]+")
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
    """A program may write 4 as ``4.0`` or ``4.00e+00``."""
    is_small = re.fullmatch(r"\d{1,20}(?:\.\d{0,30})?(?:[eE][+-]?0?\d)?", decimal[0])
    return str(int(value)) if is_small and (value := float(decimal[0])).is_integer() else decimal[0]


def _large_entries(entries: re.Match[str]) -> str:
    return "".join(f"({entry})" for entry in re.findall(r"\d+", entries[0])).ljust(
        len(entries[0]), GLUE
    )


def _permuta(entries: re.Match[str]) -> str:
    return f"[{entries[0][1:-1].replace(')(', ' ')}]" if "(0)" in entries[0] else entries[0]


def _dashed(numbers: re.Match[str]) -> str:
    """With a dash in every gap they are entries, unless they may be a date or a range."""
    entries = re.findall(r"\d+", numbers[0])
    digits, is_whole = "".join(entries), are_entries(entries)
    if not is_whole and len(digits) > max(2, len(entries)) and is_word(digits):
        raise refusal(numbers[0], VINCULAR, numbers.start())
    around = numbers.string[max(numbers.start() - 3, 0) : numbers.end() + 2]
    is_likely = is_whole or len(entries) > 3 or len(entries) == len(digits) == 3
    is_in_prose = re.search("(?i)[a-z]:? | [a-z]", around)
    is_entries = (is_whole and len(entries) > 2) if is_in_prose else is_likely
    return re.sub(r"\D", DASH, numbers[0]) if is_entries else numbers[0]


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
    (r"(?<![\w-])\d++(?:(?:--?|\u2013)\d++)++", _dashed, r"[-\u2013]\d"),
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
    r"p(?:ush|op)(?:\(\d+, ?\d+\)|_arcs)|\d[_^]\{\(\d+, ?\d+\)": ARCS,
    r"\\(?:overline|bar|widebar)[ {]*\d|\u0304|\u0305": f"is a barred pattern: {CLASSICAL}",
    r"\\(?:(?:underline|uline|underbracket)(?!\{[1-9]\d\})[ {]*\d|vinc)|\u0332": VINCULAR,
    r"VincularPatt|BivincularPatt|CovincularPatt": VINCULAR,
    r"Mesh(?:Patt|Basis)|\\m+(?:esh)?patt|:(?<=\):)\s*\[\s*(?:\{|(?:frozen)?set\((?!\)))": MESH,
    r"\(\d+, *[\[{]\(\d+, ?\d+\)": MESH,
    r"Cycles?[\[(]|Permutation\((?:\d+,|\[[\[(])": CYCLES,
    r"Permutation\((?!\s*\[[\d\s,]*\])|\\(?:[dt]?binom|choose|atop)|[_^]\{\(\d+, ?\d+\)": UNCLEAR,
    r"\.(?<![a-z.]\.)\.\.|…|\\[lcv]?dots": UNCLEAR,
    ERROR_VALUE: "is not part of a permutation: it is a spreadsheet's error, so mend that cell",
}
"""How each notation that is not read starts, and what to say of it."""


def _matches(pattern: str, text: str, sign: str | None) -> list[re.Match[str]]:
    """A search is quick only for a pattern that starts with a plain character, as ``sign`` does."""
    return [] if sign and not re.search(sign, text) else list(re.finditer(pattern, text, re.M))


def take_out_comments(ledger: Ledger, outside_json: str) -> None:
    """A comment is structure. It names the class if it starts with the name, as forksat's do."""
    comments = _matches(COMMENT, outside_json, rf"[#%/*<\\]|: valid\. |{VERDICT}")
    for comment in comments:
        if comment.end() == len(ledger.view):
            raise NotationError("a comment opens here and is never closed", comment.start())
        start = re.match(r"(?i).*: valid\. |\W*(?:(?:the )?basis (?:of|for) )?\$?", comment[0])
        name = start and words.CLASS_NAME.match(comment[0], start.end())
        ledger.capacities += words.capacities_in(name, comment.start(), False) if name else ()
        ledger.claim(*comment.span())
        if AMONG_NUMBERS.fullmatch(ledger.view, *comment.span()) and words.may_be_one(comment[0]):
            ledger.doubts.append((f"skipped {comment[0]!r:.60} as a comment", comment.start()))
    ledger.rewrite((*each.span(), re.sub(".", " ", each[0])) for each in comments)


def simplify(ledger: Ledger) -> None:
    if set(ledger.view) <= set("0123456789 \t\n,;&|[]{}") and not re.search(LARGE, ledger.view):
        return
    _take_off_fonts(ledger)
    _hide_class_names(ledger)
    for remark in (remarks := list(REMARK.finditer(ledger.view))):
        (ledger.skip if words.may_be_one(remark[0]) else ledger.claim)(*remark.span())
    ledger.rewrite((*remark.span(), HIDDEN) for remark in remarks)
    _refuse_other_notations(ledger)
    for pattern, new, sign in REWRITING:
        edits = []
        for old in _matches(pattern, ledger.view, sign):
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
    names = _matches(words.CLASS_NAME.pattern, ledger.view, "[UF:=]|forkstack")
    for name in names:
        is_equated = bool(EQUALS.match(ledger.view, name.end()))
        ledger.capacities += words.capacities_in(name, name.start(), is_equated)
        ledger.claim(*name.span())
    ledger.rewrite((*name.span(), HIDDEN) for name in names)


def refuse_other_names(names: list[str], offset: int) -> None:
    """The names of columns, or keys, may show that the data are no classical patterns."""
    if sign := re.search(r"arcs\b|mesh|shad|adjacen", " ".join(names)):
        raise NotationError(f"each record {ARCS if sign[0] == 'arcs' else MESH}", offset)


def _refuse_other_notations(ledger: Ledger) -> None:
    for pattern, reason in SIGNS.items():
        if sign := re.search(pattern, ledger.view, re.M):
            before = ledger.text[: sign.start()][-25:].rpartition("\n")[2]
            word = ledger.view[sign.start() :][:40].split()[0]
            raise refusal(before + word if reason == UNCLEAR else word, reason, sign.start())
