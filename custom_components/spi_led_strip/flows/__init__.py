"""The flows that change a strip, and the forms and checks that all flows share."""
