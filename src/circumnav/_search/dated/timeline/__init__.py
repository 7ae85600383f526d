"""Dated flights as a graph, and the part of it that one search can use."""
