"""The home's own palettes, the pictures that they follow, and their file."""
