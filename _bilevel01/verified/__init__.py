"""The verified GA's parts. Its loop is `_verified_generations` in `bilevel01.py`.

`any_signs.py` decodes a string into an x, and `judge.py` scores that x, with a start
from `pool.py`. `schedule.py` says what to do when breeding stalls.

It may use `exact`, `genetic`, `inputs` and `runtime`.
"""
