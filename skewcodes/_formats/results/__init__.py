"""The files in which results of searches are saved."""
