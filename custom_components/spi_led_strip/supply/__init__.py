"""Switching the power supply that feeds some strips."""
