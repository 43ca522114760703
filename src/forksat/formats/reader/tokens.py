"""The tokens of every notation. Each character of a text falls in exactly one token."""

import re

ARGUMENT = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
OPTION = r"(?:\[[a-zA-Z!][^\]\n]{0,60}\])?"
FONTS = (
    r"(?:math|text)(?:bf|it|rm|sf|tt|sc|sl|up|normal)|text|emph|bm|boldsymbol|[mhf]box|boxed"
    r"|ensuremath|perm|patt|pattern|makecell|textcolor\{[^{}]*\}"
    rf"|multi(?:column|row)\{{\d+\}}{ARGUMENT}"
)
LAYOUT = (
    rf"\\begin\{{(?:tabularx|tabular\*)\}}{ARGUMENT}{ARGUMENT}"
    rf"|\\begin\{{(?:tabular|array|longtable|alignat\*?|alignedat|multicols)\}}{OPTION}{ARGUMENT}"
    rf"|\\(?:begin|end)\{{[a-zA-Z]+\*?\}}{OPTION}"
    r"|\\(?:label|tag|cite[pt]?|(?:eq)?ref|footnote|caption|(?:sub)*section|paragraph|[hv]space"
    r"|[hv]?phantom|cline|cmidrule(?:\([lr]+\))?|(?:row|cell)?color|documentclass|usepackage)\*?"
    rf"(?:\[[^\]\n]{{0,60}}\])?{ARGUMENT}"
    r"|\\(?:left|right)\."
    r"|\\(?:left|right|[bB]igg?[lr]?|allowbreak|set|hline|(?:top|mid|bottom)rule|addlinespace"
    r"|centering|noindent|nonumber|notag|(?:display|text|script)style|bf|it|rm|sf|tt|em|bfseries"
    r"|ttfamily|small|footnotesize|scriptsize|tiny|[lL]arge|thinspace|enspace|hfill)(?![a-zA-Z])"
    r"|\\[][(),;:! ]|\\(?=\n)|\$"
)
"""LaTeX that shows nothing of the list."""

AVOIDANCE = (
    r"(?:\\?(?:Av|av|AV|Avoid)(?:\.from_string)?|S(?=_)|\\(?:mathcal|mathfrak)\{S\}"
    r"|\\[a-z]+\*?\{(?:\\[a-z]+ ?)?\{?Av\}?\}|\{\\[a-z]+ Av\})"
    r"(?:_[n\d]|_\{(?:n|\d+)\})?(?:[ $]|\\left|\\[bB]igg?l?|\\[,!]){0,9}(?:\(|\\?\{|\[)"
)
FUNCTIONS = (
    r"(?:Basis|Perm|PermList|Permutation|(?:np\.|numpy\.)?array|frozenset|set|Set|list|tuple|c)"
    r"(?:\.from_string)?\(|defaultdict\((?=<class '\w+'>)"
)
MATRIX = r"\{(?:[pbBv](?:small)?matrix|smallmatrix)\}"
SPREADSHEET_ERROR = r"\#(?:[A-Z][A-Z/0_¡]{2,11}[!?]|N/A|N/?[VD]\b)|(?<=[,;])\#[^\s,;]+(?=[,;]|$)"
SPACED = r"\d+(?:[,;&\t ]|\\,)[\d,;&\t ]*(?:\\,[\d,;&\t ]*)*"
LARGE_ENTRIES = r"(?:\[[1-9]\d\]|\{[1-9]\d\}){1,90}"

KINDS = {
    "decimal": r"\d+(?:\.\d+(?:[eE][+-]?\d+)?|\.?[eE][+-]?\d+)",
    "key": r"""(?:\d{1,4}|'\d{1,4}'|"\d{1,4}") ?(?::|=>|->)""",
    "padding": r"(?<=e\+\d\d)(?:[ ,;\t]nan)+$",
    "rule": r"^[ \t]*(?:[-=*_+|:][ \t]*){3,}$",
    # A run stops at a separator, so that its last number may yet be a decimal or a key.
    "numbers": r"[\d;,&|\t ]*[;,&|\t ]|\d+|(?<=\d)_(?=\d)",
    "newline": r"\n",
    "damage": SPREADSHEET_ERROR,
    "comment": r"(?:\#|%|//).*",
    "verdict": r"(?<=[\d\]] )is (?:un)?sortable at \(.*(?:\n  [a-z].*)*",
    "record": r"""\{(?=\s*(?:"[^"\n]{0,80}"|'[a-zA-Z]\w{0,80}')\s*:)""",
    "range": r"\[\s*1\s*\.\.\s*\d{1,6}\s*\]",
    "empty": r"[εϵ]|\\(?:var)?epsilon|\(\)",
    "no_members": r"∅|\\emptyset|\\varnothing",
    "parenthesised": r"(?:\(\d{1,9}\))+",
    "large": (
        rf"(?:(?<=\d)|(?<=\b\d )|(?<=\d\\,)){LARGE_ENTRIES}|{LARGE_ENTRIES}(?=\d| \d\b|\\,\d)"
        r"|\\(?:underline|uline)\{[1-9]\d\}"
    ),
    "scalar": r"(?:np|numpy)\.u?int\d+\(\d+\)",
    "quoted": f"\"{SPACED}\"|'{SPACED}'",
    "open": rf"{AVOIDANCE}|{FUNCTIONS}|\\begin{MATRIX}|\\?\{{|\\l(?:brace|angle)|[\[(⟨]",
    "close": rf"\\end{MATRIX}|\\?\}}|\\r(?:brace|angle)|[\])⟩]",
    "font": rf"\\(?:{FONTS}) ?\{{",
    "row": r"\\\\\*?(?:\[-?[\d.]+ ?[a-z]{2}\])?|\\(?:newline|tabularnewline|cr|par|item)\b",
    "wide_space": r"\\q?quad(?![a-z])|\$ +\$",
    "layout": rf"""{LAYOUT}|["'`]|\*\*|dtype=['"]?[\w.<]+|<class '\w+'>""",
    "conjunction": r"(?:and|or|AND|OR|\\cup|\\&|\u222a)(?![a-zA-Z])(?=\s*(?:[^\sa-z]))",
    "unshaded": r":\s*\[\s*(?:frozen)?set\(\)\s*\]",
    "stop": r"\.(?!\.)",
    "word": r"(?s:.)",
}
"""Each kind of token with its pattern. The first that fits is taken."""

TOKEN = re.compile(
    "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in KINDS.items()), re.ASCII | re.MULTILINE
)


def token_at(text: str, offset: int) -> re.Match[str]:
    token = TOKEN.match(text, offset)
    assert token is not None, "any character is a word"
    return token


def first_visible(text: str, offset: int = 0) -> re.Match[str] | None:
    """The first token from here that is more than layout, or None at the end of the line."""
    while offset < len(text):
        token = token_at(text, offset)
        if token.lastgroup in ("newline", "comment", "rule"):
            break
        is_gap = token.lastgroup == "numbers" and not token[0].strip(";,&|\t ")
        if not is_gap and token.lastgroup not in ("layout", "font", "row", "wide_space"):
            return token
        offset = token.end()
    return None
