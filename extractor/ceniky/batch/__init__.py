"""Read many inputs at once.

`inputs` finds the files, and `destination` and `targets` say where their results go. `pool` hands
each input to a `worker` process, which runs one of the `jobs` on it.
"""
