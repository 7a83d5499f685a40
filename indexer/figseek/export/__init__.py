"""Figures and charts as JSON, CSV, XML, text and pictures."""
