"""The forms that add or change a strip."""
