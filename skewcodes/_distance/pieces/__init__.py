"""One distance with a checkpoint or on an executor."""
