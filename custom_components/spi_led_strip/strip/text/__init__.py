"""Text as dots that fit a panel."""
