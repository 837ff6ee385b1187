"""The values: networks, their nodes and joint distributions, and other libraries' types."""
