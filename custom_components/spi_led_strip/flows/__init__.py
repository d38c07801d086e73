"""The flows that change a strip, and the forms and checks that all flows share.

Imports the settings, and reaches a running strip only to show a preview on it.
"""
