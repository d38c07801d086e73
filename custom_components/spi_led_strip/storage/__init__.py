"""The stored forms of lights, and the kinds of file that keep what a user sets."""
