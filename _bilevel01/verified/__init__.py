"""The verified GA's parts. It may use `exact`, `genetic`, `inputs` and `runtime`."""
