"""Step 3: propose meanings for each series, one kind of evidence a file."""
