"""Writes the raw layer of each binding, and the reference, from the C headers. `make bindings` runs it."""
