"""Many inputs at once: which files they are, and worker processes that read them."""
