"""Generator and check matrices, and the field that they lie over."""
