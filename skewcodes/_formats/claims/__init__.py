"""The lists and tables in which papers claim codes."""
