"""Commands, the looks that they leave, and what a light reports.

Imports the effects, the live feed, the layout and the colour maths.
"""
