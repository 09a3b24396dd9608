"""Measure ceniky beside the table extractors: `python -m bench FOLDER`."""
