"""LEDs that show the state of another entity."""
