"""The flows that change a strip, and the forms and checks that all flows share.

Imports the settings, and never a running strip.
"""
