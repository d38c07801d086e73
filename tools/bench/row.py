"""One figure of the benchmark."""

from typing import NamedTuple, override


class Row(NamedTuple):
    """A figure, and any bound that it should keep."""

    name: str
    value: float
    least: float | None = None
    most: float | None = None

    @override
    def __str__(self) -> str:
        wanted, met = "", True
        if self.least is not None:
            wanted, met = f"at least {self.least:g}", self.value >= self.least
        elif self.most is not None:
            wanted, met = f"at most {self.most:g}", self.value <= self.most
        verdict = wanted and ("met" if met else "missed")
        return f"| {self.name} | {self.value:.2f} | {wanted} | {verdict} |"
