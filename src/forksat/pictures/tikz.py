"""Renders a scene as a ``tikzpicture``, which needs no package but TikZ itself."""

from forksat.pictures.scene import Box, Colour, Dot, Label, Line, Mark, Scene

ESCAPES = str.maketrans(
    {letter: f"\\{letter}" for letter in "#$%&_{}"}
    # Braces stop ligatures such as -- and !`, and shorthands such as German's "a.
    | {letter: f"{{{letter}}}" for letter in "-`'\",!?"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "∞": r"$\infty$",
    }
)


def render(scene: Scene) -> bytes:
    names: dict[Colour, str] = {}

    def name(colour: Colour) -> str:
        return names.setdefault(colour, f"forksat{len(names)}")

    def command(mark: Mark) -> str:
        at = _point(mark.x, mark.y)
        match mark:
            case Box(_, _, width, height, fill, edge):
                style = f"fill={name(fill)}, draw={name(edge)}"
                return rf"\filldraw[{style}] {at} rectangle +{_point(width, height)};"
            case Line(_, _, dx, dy, colour, thickness):
                style = f"{name(colour)}, line width={thickness:.3g}pt"
                return rf"\draw[{style}] {at} -- +{_point(dx, dy)};"
            case Dot(_, _, radius, colour):
                return rf"\fill[{name(colour)}] {at} circle[radius={radius:.3g}];"
            case Label(_, _, text, size, colour):
                style = rf"text={name(colour)}, font=\fontsize{{{size:.0f}}}{{0}}\selectfont"
                return rf"\node[{style}] at {at} {{{text.translate(ESCAPES)}}};"

    layers = (Box, Line, Dot, Label)
    body = [command(mark) for layer in layers for mark in scene.marks if type(mark) is layer]
    lines = [
        r"% Needs \usepackage{tikz}. Scale it with \resizebox.",
        r"\begin{tikzpicture}[x=1pt, y=1pt, line width=0.4pt, inner sep=0pt]",
        *(rf"\definecolor{{{word}}}{{RGB}}{{{r},{g},{b}}}" for (r, g, b), word in names.items()),
        rf"\useasboundingbox (0,0) rectangle {_point(scene.width, scene.height)};",
        *body,
        r"\end{tikzpicture}",
    ]
    return "".join(f"{line}\n" for line in lines).encode()


def _point(x: float, y: float) -> str:
    return f"({round(x, 2):g},{round(y, 2):g})"
