"""Formats made of rows and cells."""
