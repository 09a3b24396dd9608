"""Tariffs, findings, bills and changes in the forms that people and other tools read."""
