"""Claims to tariffs: each price once for every rate or band that it holds for."""
