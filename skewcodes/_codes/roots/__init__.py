"""The roots of a generator polynomial, and the bounds on the distance that they prove."""
