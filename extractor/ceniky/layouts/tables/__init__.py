"""The one parser for every layout: tables to claims, by what the labels around each figure say."""
