"""What a sheet says in words: who, where and when, its terms, and the prices in no table."""
