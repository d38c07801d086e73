"""What a light can be told to do, and how each command changes the state."""
