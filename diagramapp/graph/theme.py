"""The graph's colours, as `#rrggbb`."""

import colorsys
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

from diagramapp.timetable.plan import TrainType

_LEAST_CONTRAST = 3.5
_LEAST_DIFFERENCE = 0.11  # between two types' colours, in the Oklab colour space
_GLARE = 0.04  # The share of white that a room's light adds. It makes all very dark colours look alike.
_VARIATIONS = sorted(
    product(
        (0.0, 0.04, -0.04, 0.08, -0.08, 0.14, -0.14, 0.25, -0.25, 0.5), (0.0, -0.1, 0.1, -0.2, 0.2, -0.4, 0.4)
    ),
    key=lambda change: 2 * abs(change[0]) + abs(change[1]),
)
"""Changes of hue and of lightness, the slightest first."""


@dataclass(frozen=True, slots=True)
class Theme:
    paper: str
    margin: str
    """Behind the axes and the legend."""
    ink: str
    muted: str
    grid: tuple[str, str, str]
    """Fine, medium and bold."""
    accent: str
    """The selection, handles and `now`."""
    trouble: str
    """What went wrong: delays, restrictions and warnings."""
    danger: str
    """Blockages, closures, cancellations and conflicts."""
    decision: str
    """Pins, connections and fixed times."""
    journey: str
    heat: tuple[str, str, str, str, str]
    """From harmless to worst, ever further from the paper in lightness."""
    grey: bool = False

    def line_color(self, color: str) -> str:
        """A train type's colour, made lighter or darker until it is legible on this theme's paper."""
        return _legible(color, self.paper, self.grey)

    def type_colors(self, types: Sequence[TrainType]) -> tuple[str, ...]:
        """A legible colour for each type. Where several look alike, the later ones are varied."""
        return _told_apart(tuple(kind.color for kind in types), self)

    def faded(self, color: str, paleness: float) -> str:
        """The colour toward the paper's. On dark paper a faint line is harder to see, so it fades less."""
        return blend(color, self.paper, paleness * (0.86 if _is_dark(self.paper) else 1.0))


LIGHT = Theme(
    paper="#ffffff",
    margin="#f6f7f9",
    ink="#1c2128",
    muted="#667080",
    grid=("#f0f2f5", "#dde1e7", "#b4bbc6"),
    accent="#1668dc",
    trouble="#c25e00",
    danger="#cf222e",
    decision="#7a3fd1",
    journey="#0f9960",
    heat=("#bcc8d8", "#f3c969", "#f28a2e", "#d62f27", "#55083a"),
)
DARK = Theme(
    paper="#16191e",
    margin="#1e2228",
    ink="#e6e9ee",
    muted="#98a2b1",
    grid=("#1f232a", "#2e343d", "#4c5563"),
    accent="#5aa7ff",
    trouble="#ffa94d",
    danger="#ff6b6b",
    decision="#bb93ff",
    journey="#3ddc97",
    heat=("#44526a", "#7050a8", "#d0487f", "#ff8c3b", "#fff27a"),
)
PRINT = replace(LIGHT, margin="#ffffff")
GREY = Theme(
    paper="#ffffff",
    margin="#ffffff",
    ink="#000000",
    muted="#555555",
    grid=("#f0f0f0", "#dddddd", "#b0b0b0"),
    accent="#444444",
    trouble="#333333",
    danger="#333333",
    decision="#555555",
    journey="#777777",
    heat=("#dddddd", "#b4b4b4", "#858585", "#4d4d4d", "#000000"),
    grey=True,
)


@lru_cache(maxsize=1024)
def blend(color: str, toward: str, share: float) -> str:
    """The colour that lies `share` of the way toward another."""
    return _hex(*(a + (b - a) * share for a, b in zip(_rgb(color), _rgb(toward), strict=True)))


@lru_cache(maxsize=1024)
def _legible(color: str, paper: str, grey: bool) -> str:
    if grey:
        color = _hex(*[_luminance(color) ** (1 / 2.2) * 0.7] * 3)
    hue, lightness, saturation = colorsys.rgb_to_hls(*_rgb(color))
    dark_paper = _is_dark(paper)
    if dark_paper and saturation < 0.15:
        lightness = max(lightness, 0.88 - lightness)  # Black becomes nearly white.
    least = _LEAST_CONTRAST + 1.5 * dark_paper
    while True:
        color = _hex(*colorsys.hls_to_rgb(hue, lightness, saturation))
        darker, lighter = sorted((_luminance(color), _luminance(paper)))
        if (lighter + 0.05) / (darker + 0.05) >= least or not 0.02 < lightness + 0.03 * dark_paper < 1.01:
            return color
        lightness += 0.02 if dark_paper else -0.02


@lru_cache(maxsize=32)
def _told_apart(colors: tuple[str, ...], theme: Theme) -> tuple[str, ...]:
    wanted = [theme.line_color(color) for color in colors]
    kept: dict[int, str] = {}
    for index, color in enumerate(wanted):
        if _difference(color, kept.values()) >= _LEAST_DIFFERENCE:
            kept[index] = color
    for index in range(len(colors)):
        if index not in kept:
            hue, lightness, saturation = colorsys.rgb_to_hls(*_rgb(wanted[index]))
            # Grey has no hue to change, so a change of hue also tints it.
            variants = [
                theme.line_color(
                    _hex(
                        *colorsys.hls_to_rgb(
                            (hue + turn) % 1,
                            min(max(lightness + lift, 0.1), 0.9),
                            max(saturation, 0.5 * bool(turn)),
                        )
                    )
                )
                for turn, lift in _VARIATIONS
            ]
            kept[index] = max(
                variants, key=lambda each: min(_difference(each, kept.values()), _LEAST_DIFFERENCE)
            )
    return tuple(kept[index] for index in range(len(colors)))


def _difference(color: str, others: Iterable[str]) -> float:
    """How different the colour looks from the most similar of the others."""
    return min((math.dist(_oklab(color), _oklab(other)) for other in others), default=math.inf)


@lru_cache(maxsize=4096)
def _oklab(color: str) -> tuple[float, float, float]:
    """Coordinates in which distance matches how different two colours look."""
    red, green, blue = (_GLARE + channel**2.2 for channel in _rgb(color))
    long = math.cbrt(0.4122 * red + 0.5363 * green + 0.0514 * blue)
    medium = math.cbrt(0.2119 * red + 0.6807 * green + 0.1074 * blue)
    short = math.cbrt(0.0883 * red + 0.2817 * green + 0.6300 * blue)
    return (
        0.2105 * long + 0.7936 * medium - 0.0041 * short,
        1.9780 * long - 2.4286 * medium + 0.4506 * short,
        0.0259 * long + 0.7828 * medium - 0.8087 * short,
    )


def _is_dark(paper: str) -> bool:
    return _luminance(paper) < 0.2


def _luminance(color: str) -> float:
    red, green, blue = _rgb(color)
    return float(0.2126 * red**2.2 + 0.7152 * green**2.2 + 0.0722 * blue**2.2)


def _rgb(color: str) -> tuple[float, float, float]:
    red, green, blue = bytes.fromhex(color[1:7])
    return red / 255, green / 255, blue / 255


def _hex(*channels: float) -> str:
    return "#" + bytes(min(255, max(0, round(255 * channel))) for channel in channels).hex()
