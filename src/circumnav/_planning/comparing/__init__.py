"""Comparisons. Each row is the best trip for a changed request, and one search serves them all."""
