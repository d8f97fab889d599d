"""Markdown tables and one plot."""

import math
import statistics
from pathlib import Path
from typing import Any

from solvers import Run


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: Any) -> None:
    print(
        "| " + " | ".join(f"{c:,}" if isinstance(c, int) else str(c) for c in cells) + " |",
        flush=True,
    )


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}" if value >= 10 else f"{value:.2g}"


def ms(run: Run, whole: bool = False) -> str:
    seconds = run.process_seconds if whole else run.solve_seconds
    return ("> " if run.profit is None else "") + figure(1000 * seconds)


def print_lead_over_milp(ratios: list[float]) -> None:
    mean = figure(statistics.geometric_mean(ratios))
    print(f"\nMILP / tkac: geometric mean **{mean}**, least {figure(min(ratios))}.")


def plot(path: Path, title: str, x_label: str, xs: list[int], series: dict[str, list[Run]]) -> None:
    """Solve times on logarithmic axes. Runs that were stopped are left out."""
    colours = ["#d55e00", "#cc79a7", "#e69f00", "#009e73", "#0072b2"]

    def x_at(x: float) -> float:
        return round(70 + 430 * math.log(x / xs[0]) / math.log(xs[-1] / xs[0]), 1)

    def y_at(seconds: float) -> float:
        return round(50 + 50 * (1 - math.log10(seconds)), 1)

    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 680 400" font-family="sans-serif" '
        'font-size="13"><rect width="680" height="400" fill="#fff"/>',
        f'<text x="70" y="28" font-size="15" font-weight="bold">{title}</text>',
        f'<text x="285" y="390" text-anchor="middle">{x_label}</text>',
    ]
    for power, label in zip(
        range(1, -6, -1), ["10 s", "1 s", "100 ms", "10 ms", "1 ms", "100 µs", "10 µs"]
    ):
        y = y_at(10.0**power)
        parts.append(
            f'<path d="M70 {y}H500" stroke="#ddd"/>'
            f'<text x="62" y="{y + 4}" text-anchor="end">{label}</text>'
        )
    parts += [f'<text x="{x_at(x)}" y="370" text-anchor="middle">{x:,}</text>' for x in xs]
    for index, (colour, (name, runs)) in enumerate(zip(colours, series.items())):
        points = [
            (x_at(x), y_at(run.solve_seconds)) for x, run in zip(xs, runs) if run.profit is not None
        ]
        line = " ".join(f"{x},{y}" for x, y in points)
        parts.append(
            f'<g fill="{colour}"><polyline points="{line}" fill="none" '
            f'stroke="{colour}" stroke-width="2"/>'
        )
        parts += [f'<circle cx="{x}" cy="{y}" r="3.5"/>' for x, y in points]
        parts.append(
            f'<circle cx="526" cy="{66 + 22 * index}" r="5"/></g>'
            f'<text x="538" y="{70 + 22 * index}">{name}</text>'
        )
    path.write_text("\n".join([*parts, "</svg>\n"]))
