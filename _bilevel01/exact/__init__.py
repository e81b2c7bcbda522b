"""Proofs. It may use `inputs` and `runtime`."""
