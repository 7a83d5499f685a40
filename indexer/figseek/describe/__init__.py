"""Figures and charts in plain English."""

from figseek.model import Chart, Figure

__all__ = ["alt_text", "chart_sentences", "describe_chart", "describe_figure"]


def chart_sentences(chart: Chart) -> list[str]:
    return [f"A {chart.type} chart."]


def describe_chart(chart: Chart) -> str:
    return " ".join(chart_sentences(chart))


def describe_figure(figure: Figure) -> str:
    return " ".join(map(describe_chart, figure.charts))


def alt_text(figure: Figure) -> str:
    return describe_figure(figure)
