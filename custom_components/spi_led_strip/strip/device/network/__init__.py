"""A receiver on the network, as a bus."""
