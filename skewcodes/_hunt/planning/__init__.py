"""What a hunt should try next: the classes of codes, what they would gain, and how likely that is."""
