"""The exit codes of the commands."""

DONE = 0
MISMATCH = 1
BAD_INPUT = 2
CUT_SHORT = 3
EXECUTOR_FAILED = 4
# As a shell reports a death by SIGHUP, SIGINT, SIGPIPE and SIGTERM. A command returns INTERRUPTED for any interrupt,
# and ``main`` tells them apart.
HUNG_UP = 129
INTERRUPTED = 130
BROKEN_PIPE = 141
TERMINATED = 143

#: The exit code for each value of a search's ``stopped_by``.
STATUS_BY_STOP = {
    None: DONE,
    "stop_after": DONE,
    "time_limit": CUT_SHORT,
    "executor": EXECUTOR_FAILED,
    "interrupt": INTERRUPTED,
}
