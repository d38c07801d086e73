"""Pixels that other programs stream."""
