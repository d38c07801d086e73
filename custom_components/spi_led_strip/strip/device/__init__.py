"""The thread that draws a strip's frames, and the buses that take them."""
