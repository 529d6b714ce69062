"""Tables of best known distances."""
