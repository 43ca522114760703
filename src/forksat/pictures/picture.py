"""A finished picture, and the formats that it can be saved in."""

from importlib.util import find_spec
from pathlib import Path

from forksat.arguments import require_one_of
from forksat.core.errors import InputError
from forksat.core.portable import portable
from forksat.pictures import tikz
from forksat.pictures.scene import Scene
from forksat.runtime.files import FilePath, atomic

PICTURE_FORMATS = ("svg", "pdf", "png", "tikz")


@portable
class Picture:
    """What ``draw`` and ``draw_basis`` return. A notebook shows it."""

    def __init__(self, scene: Scene) -> None:
        self._scene = scene

    def render(self, format: str = "svg") -> bytes:
        """The picture as "svg", "pdf" or "png", which need Matplotlib, or as "tikz"."""
        require_one_of(format, PICTURE_FORMATS, "formats")
        if format == "tikz":
            return tikz.render(self._scene)
        if not find_spec("matplotlib"):
            raise InputError(
                f"{format.upper()} needs Matplotlib: pip install matplotlib. "
                "TikZ (.tex) needs nothing"
            )
        from forksat.pictures import figure

        return figure.render(self._scene, format)

    def save(self, path: FilePath, format: str | None = None) -> None:
        """Write the file. By default its name gives the format, and ``.tex`` means TikZ."""
        data = self.render(format or format_of(path))
        with atomic(path) as stream:
            stream.write(data)

    def _repr_svg_(self) -> str | None:
        return self.render().decode() if find_spec("matplotlib") else None


def format_of(path: FilePath) -> str:
    suffix = Path(path).suffix.lower()[1:]
    if suffix not in (*PICTURE_FORMATS, "tex"):
        raise InputError(
            f"cannot tell a format from the name {path}: end it with .svg, .pdf, .png or .tex, "
            "or give the format"
        )
    return "tikz" if suffix == "tex" else suffix
