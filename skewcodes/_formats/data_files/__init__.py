"""Files that programs write for programs: alist, Matrix Market, JSON, NumPy, and the claims of our records."""
