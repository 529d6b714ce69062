"""The search for the best Gray images of codes over a product of fields."""
