"""The effects, with their palettes."""
