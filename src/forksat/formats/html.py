"""Small pieces of HTML, for results in a notebook. Each function escapes the text that it takes."""

from collections.abc import Iterable, Sequence
from html import escape

CODE = 'style="font-family: monospace; text-align: {}; white-space: pre-wrap"'


def paragraphs(*texts: str) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in texts)


def preformatted(text: str) -> str:
    return f"<pre>{escape(text)}</pre>"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], align: str = "left") -> str:
    """A table in a fixed-width font, or nothing if there are no rows."""

    def line(tag: str, cells: Sequence[str]) -> str:
        inner = "".join(f"<{tag} {CODE.format(align)}>{escape(cell)}</{tag}>" for cell in cells)
        return f"<tr>{inner}</tr>"

    body = "".join(line("td", row) for row in rows)
    return body and f"<table>{line('th', headings)}{body}</table>"
