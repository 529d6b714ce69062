"""Running one search: its plan, its samples, its pieces, its state and its checkpoint."""
