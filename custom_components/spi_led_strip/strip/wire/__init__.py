"""From light to the bytes that a chip or a receiver takes."""
