"""The forms that add and edit an indicator."""
