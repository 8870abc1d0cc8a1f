"""Reads a written call name."""
