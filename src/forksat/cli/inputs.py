"""Arguments that are permutations, and arguments that are files.

Given one where the other belongs, the error shows the ``right`` command, with it in place of {}.
"""

import os
import re
from collections.abc import Sequence

from forksat.core.errors import InputError
from forksat.core.permutations import Perm
from forksat.formats.permutations import (
    is_only_a_list,
    is_path,
    parse_permutations,
    read_permutations,
)
from forksat.formats.shell import join_command
from forksat.runtime.files import STANDARD_STREAM


def permutations(words: Sequence[str], right: str) -> list[Perm]:
    """The permutations on a command line, including one that the shell split at its spaces.

    >>> permutations(["3", "1", "2"], ""), permutations(["21", "1"], "")
    ([(3, 1, 2)], [(2, 1), (1,)])
    """

    def read(word: str) -> list[Perm]:
        if word == STANDARD_STREAM:
            return read_permutations(word)
        return [()] if word.strip() in ("", "{}") else parse_permutations(word)

    if (path := next(filter(is_path, words), None)) is not None:
        command = right.format(join_command([path]))
        raise InputError(f"{path} is a file, and a permutation belongs here. Try: {command}")
    try:
        return [perm for word in words for perm in read(word)]
    except InputError:
        fragments = all(re.fullmatch(r"[0-9]{1,3}|.*[\[({,].*|.*[])}]", word) for word in words)
        if len(words) == 1 or not fragments:
            raise
        return parse_permutations(" ".join(words))


def one_permutation(words: Sequence[str], right: str) -> Perm:
    perms = permutations(words, right)
    if len(perms) != 1:
        raise InputError(f"give one permutation, not {len(perms)}")
    return perms[0]


def one_file(words: Sequence[str], right: str) -> str:
    text = " ".join(words)
    if not any(map(os.path.exists, words)) and is_only_a_list(text):
        command = right.format(join_command([text]))
        raise InputError(f"there is no file named {text!r:.60}. For permutations, try: {command}")
    if len(words) != 1:
        raise InputError(f"give one file, not {len(words)}")
    return words[0]
