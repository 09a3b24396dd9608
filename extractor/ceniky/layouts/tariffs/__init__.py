"""Turn the chosen reading into tariffs: split it, spread its claims, and pair net with gross."""
