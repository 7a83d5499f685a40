"""Figures and charts as CSV, XML, SVG and Vega-Lite."""

from figseek.export.csv import csv_text, figure_csv
from figseek.export.svg import chart_svg
from figseek.export.vegalite import chart_vegalite
from figseek.export.xml import figure_xml, xml_schema

__all__ = ["chart_svg", "chart_vegalite", "csv_text", "figure_csv", "figure_xml", "xml_schema"]
