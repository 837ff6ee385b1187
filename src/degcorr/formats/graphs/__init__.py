"""Formats with a grammar of their own."""
