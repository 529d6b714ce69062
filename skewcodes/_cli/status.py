"""The exit codes of the commands."""

DONE = 0
MISMATCH = 1
BAD_INPUT = 2
CUT_SHORT = 3
# As a shell reports a death by SIGINT and by SIGPIPE.
INTERRUPTED = 130
BROKEN_PIPE = 141
