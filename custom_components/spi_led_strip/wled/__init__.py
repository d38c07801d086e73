"""What is special about a receiver that runs WLED."""
