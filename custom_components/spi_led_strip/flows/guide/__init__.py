"""The set-up guide, which finds a strip's settings from what its owner sees."""
