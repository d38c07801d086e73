"""What users set, read from entries and from what they type."""
