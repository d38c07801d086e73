"""What a strip keeps on disk.

Imports the strip's state, and nothing that runs a strip.
"""
