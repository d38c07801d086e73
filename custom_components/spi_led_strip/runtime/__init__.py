"""What the coordinator works with: batches, the supply, the live port and faults.

Imports the storage, the settings and the strip.
"""
