"""One strip's life, from its first set-up until it is removed."""
