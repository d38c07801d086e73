"""The host's SPI port, as a bus."""
