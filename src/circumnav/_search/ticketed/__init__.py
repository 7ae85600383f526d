"""The search for the best trip that a ticket allows. docs/algorithms.md has the proof."""
