"""What users set: the options, the subentries, and values as people type them.

Imports only the strip.
"""
