"""Reads a whole text, as a table if it has a header row, and otherwise by the grammar.

``tables`` reads the cells that ``rows`` divides, in the columns that ``columns`` and ``names``
choose. ``grammar`` reads ``tokens``, and leaves numbers to ``entries``, words to ``prose``, JSON to
``records`` and the meaning of a pair to ``brackets``. ``refusals`` names what is not read,
and ``headless`` deals with tables that have no header.

Nothing is guessed in silence. A text with two readings is refused, unless one of them is the
ordinary list: then that is taken, with a warning.
"""

from forksat.formats.reader.found import NotationError, Reading
from forksat.formats.reader.grammar import parse
from forksat.formats.reader.headless import read_headless, weigh_doubts
from forksat.formats.reader.tables import read_table

LOOKALIKES = str.maketrans(
    dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000~", " ")
    | dict.fromkeys("\u200b\u2060\ufeff\r", " ")
    | dict.fromkeys("\u201c\u201d\u201e", '"')
    | dict.fromkeys("\u2018\u2019", "'")
    | {"\uff0c": ",", "\uff1b": ";"}
)


def read_document(text: str, titles: bool) -> Reading:
    """``titles`` allows words above the data, as a file may have."""
    text = text.translate(LOOKALIKES)
    if "\n" in text.strip() and (table := read_table(text)):
        return table
    try:
        reading = parse(text, titles)
    except NotationError as error:
        if "\n" not in text.strip():
            raise
        return read_headless(text, error)
    weigh_doubts(text, reading)
    return reading
