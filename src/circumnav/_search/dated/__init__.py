"""The search on dated flights. docs/algorithms.md has its proof."""
