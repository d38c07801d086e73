"""What a strip is set to, and what its lights report of that."""
