"""How the GAs store their strings and constraints.

It may use `inputs` and `runtime`.
"""
