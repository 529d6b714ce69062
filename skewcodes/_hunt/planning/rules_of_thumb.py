"""
The numbers that steer a hunt, each with its reason. They decide what is tried first, never whether a record is true.

A *class* is all codes with one shift and dimension. A *turn* is one short search of a class. A *tie* is a code that
only equals the table, and an *extension* tries to make a record of it. The *rate* of a job is the cells that it is
expected to gain in each second.
"""

# Which classes are considered

#: With more or shorter blocks, the shift is too small to make good codes likelier or their proofs quicker.
MOST_BLOCKS, SHORTEST_BLOCK = 12, 3
#: A linear code whose dimension is at most its block length is proved at once, so it may have more blocks if they are
#: this long.
MOST_BLOCKS_AT_LOW_RATE, SHORTEST_BLOCK_AT_LOW_RATE = 24, 7
#: Quantum Construction X adds at most so many positions, in at most so many ways, since each way costs a proof.
MOST_QUANTUM_ADDED, MOST_TAILS = 4, 100
#: Codes that are this much shorter or longer than the table's still lead to its cells, by extension or derivation.
SHORTER_BY, LONGER_BY = 4, 6
#: The same for the dimension, in either direction.
DIMENSIONS_AWAY = 8
#: No shift or shortcut brings a proof that lists this many words within a year of one core.
MOST_WORDS_IN_PROOF = 1e21
#: Distances are considered up to this much above the least that gains a cell. Higher ones are far too rare.
DISTANCES_ABOVE = 4
#: Where a typical code has more orbits of light words, fewer than one code in 10^8 has none.
MOST_LIGHT_ORBITS = 19

# What a code is worth

#: To raise a cell that we hold already counts for less than to win a new one.
WORTH_OF_OWN_CELL = 0.15
#: Ties seldom gain this many cells in fewer seconds, failures included. That bounds them before they are rated.
GAIN_OF_TIE, SECONDS_FOR_TIE = 4, 8
#: A record changes the gains of codes whose n and k are this near to its cells. Others are corrected when found.
REACH_OF_RECORD = 10
#: Less than a cell in a year of one core is not worth trying.
LEAST_RATE = 3e-8

# Where codes do worse than random ones

#: Below this dimension, or this many checks, the tables are nearly optimal: for linear and for quantum codes.
SMALL_SIDE, SMALL_QUANTUM_SIDE = 8, 5
#: Even there, a class keeps this share of its chance: its search is cheap, and experience soon corrects the rest.
LEAST_TYPICALITY = 0.1

# Learning from experience

#: After so many expected successes, experience counts as much as the model: in a wide group of jobs, and a narrow one.
WIDE_GROUP, NARROW_GROUP = 6.0, 1.0
#: The same for a small dimension, or few checks. There the model promises great gains, so a few failures must count.
SMALL_SIDE_GROUP = 0.2
#: An easy code that the table lacks is mostly an error of the model. So searches also learn from those that are about
#: as hard: within this many orbits of light words.
ORBITS_PER_GROUP = 3
#: A run of luck must not raise the model's chances more than this many times.
MOST_TRUST = 3
#: However strong a table has been around a cell, this is the chance that it has overlooked an easy code there.
OVERLOOKED = 0.03
#: Rates within this factor count as equal, or every failure would have thousands of jobs rated again.
RATE_STEP = 1.5
#: A success changes the rates of many jobs. Working them out again takes at most one part in this many of the time.
REVIEW_SPACING = 40

# What the work costs, in seconds

#: Python's share of setting up a search, of storing a record, and of an extension.
SET_UP_SECONDS, STORING_SECONDS, EXTENSION_SECONDS = 0.03, 0.1, 0.3
#: An exhaustive search of one block is this much quicker, as subcodes with light words rule out most codes.
PRUNING_GAIN = 10
#: Listing the symmetries takes about this long for each further block, which so few codes are not worth.
SYMMETRY_SECONDS, FEW_CODES = 0.3, 10**4

# Sharing out the time

#: A turn is long enough to be worth setting up, and short enough that a better job does not wait.
SHORTEST_TURN, LONGEST_TURN = 0.04, 3.0
#: A find whose second proof is quicker than this goes straight to the records, without a save of the checkpoint.
QUICK_PROOF_SECONDS = 0.5
#: A find is proved twice, so no proof is begun that needs more than this share of the time that is left.
LONGEST_PROOF_SHARE = 1 / 4
#: An exhaustive search can rule a class out for good, which is worth this many times the cost of a random one.
WORTH_OF_EXHAUSTIVE_SEARCH = 4
#: Searches whose proofs take this long do not run beside others whose n and k are this near, as one may do for both.
LONG_PROOF_SECONDS, NEAR = 3.0, 6
#: Jobs of this rate run before all classes are rated, and leave the rating only this share of the time.
QUICK_RATE, RATING_SHARE = 0.1, 0.6

# Extensions

#: Beyond so many more dimensions, added positions and removed positions, the chances are too small.
MOST_DIMENSIONS, MOST_ADDED, MOST_REMOVED = 3, 4, 5
#: So many larger codes are tried for one tie. After that, a new tie is the better use of the time.
MOST_SUPERCODES = 60
#: An extension with a smaller chance is not even queued, which keeps the queue short.
LEAST_EXTENSION_CHANCE = 0.01
