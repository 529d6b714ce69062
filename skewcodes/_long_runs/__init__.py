"""What all long computations share: pieces of work, checkpoints, executors and progress."""
