"""
The numbers that steer a hunt, each with its reason. They decide what is tried first, never whether a record is true.

A *class* is all codes with one shift and dimension. A *turn* is one short search of a class. A *tie* is a code that
only equals the table, and an *extension* tries to make a record of it. The *rate* of a job is the cells that it is
expected to gain in each second.
"""

# Which classes are considered

#: With more or shorter blocks, the shift is too small to make good codes likelier or their proofs quicker.
MOST_BLOCKS, SHORTEST_BLOCK = 12, 3
#: Quantum Construction X adds at most so many positions, in at most so many ways, since each way costs a proof.
MOST_QUANTUM_ADDED, MOST_TAILS = 4, 100
#: Codes that are this much shorter or longer than the table's still lead to its cells, by extension or derivation.
SHORTER_BY, LONGER_BY = 4, 6
#: Distances are considered up to this much above the least that gains a cell. Higher ones are far too rare.
DISTANCES_ABOVE = 4
#: Where a typical code has more orbits of light words, fewer than one code in 10^8 has none.
MOST_LIGHT_ORBITS = 19

# What a code is worth

#: To raise a cell that we hold already counts for less than to win a new one.
WORTH_OF_OWN_CELL = 0.15
#: A tie seldom gains more cells than this, or takes fewer seconds to extend. They bound its rate before it is rated.
GAIN_OF_TIE, SECONDS_FOR_TIE = 4, 0.5
#: Less than a cell in a year of one core is not worth trying.
LEAST_RATE = 3e-8

# Where codes do worse than random ones

#: Below this dimension, or this many checks, the tables are nearly optimal: for linear and for quantum codes.
SMALL_SIDE, SMALL_QUANTUM_SIDE = 8, 5
#: Even there, a class keeps this share of its chance, so that experience can still raise it.
LEAST_TYPICALITY = 0.02
#: Below this dimension, or this many checks, a table that is right for one field is right for all.
SMALLEST_SIDE = 6

# Learning from experience

#: After so many expected successes, experience counts as much as the model: in a wide group of jobs, and a narrow one.
WIDE_GROUP, NARROW_GROUP = 6.0, 1.0
#: A run of luck must not raise the model's chances more than this many times.
MOST_TRUST = 3
#: A success changes the rates of many jobs. Working them out again takes at most one part in this many of the time.
REVIEW_SPACING = 40

# What the work costs, in seconds

#: Python's share of setting up a search, of storing a record, and of an extension.
SET_UP_SECONDS, STORING_SECONDS, EXTENSION_SECONDS = 0.08, 0.15, 0.3
#: An exhaustive search of one block is this much quicker, as subcodes with light words rule out most codes.
PRUNING_GAIN = 10
#: Listing the symmetries takes about this long for each further block, which so few codes are not worth.
SYMMETRY_SECONDS, FEW_CODES = 0.3, 10**4

# Sharing out the time

#: A turn is long enough to be worth setting up, and short enough that a better job does not wait.
SHORTEST_TURN, LONGEST_TURN = 0.02, 3.0
#: A find is proved twice, so no proof is begun that needs more than this share of the time that is left.
LONGEST_PROOF_SHARE = 1 / 4
#: An exhaustive search can rule a class out for good, which is worth this many times the cost of a random one.
WORTH_OF_EXHAUSTIVE_SEARCH = 4
#: Searches whose proofs take this long do not run beside others whose n and k are this near, as one may do for both.
LONG_PROOF_SECONDS, NEAR = 3.0, 6
#: Jobs of this rate run before all classes are rated, and leave the rating only this share of the time.
QUICK_RATE, RATING_SHARE = 0.1, 0.1

# Extensions

#: Beyond so many more dimensions, added positions and removed positions, the chances are too small.
MOST_DIMENSIONS, MOST_ADDED, MOST_REMOVED = 3, 4, 5
#: So many larger codes are tried for one tie. After that, a new tie is the better use of the time.
MOST_SUPERCODES = 60
#: An extension with a smaller chance is not even queued, which keeps the queue short.
LEAST_EXTENSION_CHANCE = 0.01
