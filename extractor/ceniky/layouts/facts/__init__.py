"""What a sheet says in words: names, area, dates, term and index, each weighed among candidates."""
