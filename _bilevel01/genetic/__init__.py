"""How the GAs store their strings and y. It may use `inputs` and `runtime`."""
