"""The integration's own actions, and the reading of what people type into them.

Imports the light, and acts through its coordinator.
"""
