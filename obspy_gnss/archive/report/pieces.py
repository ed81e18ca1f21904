"""A figure to draw, and the panel of the page that it becomes."""

from dataclasses import dataclass, field
from typing import Any


@dataclass
class Panel:
    title: str
    caption: str = ""
    image: str = ""
    """A PNG in base64."""
    wide: bool = False
    """Whether a phone should scroll it sideways, since it would be too small to read."""
    headings: list[str] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)


@dataclass(frozen=True)
class Drawing:
    section: str
    title: str
    function: str
    """Its name in `panels`, which loads matplotlib and so is imported only where it draws."""
    arguments: tuple[Any, ...]
