"""One plugin per regulation. They use the same hooks as any vendor's plugin."""
