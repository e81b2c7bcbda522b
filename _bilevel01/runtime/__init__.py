"""Compiling, random numbers and long runs. It may use no other folder."""
