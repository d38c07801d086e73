"""Programs behind the commands in scripts/."""
