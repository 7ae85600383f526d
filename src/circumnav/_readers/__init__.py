"""Readers turn files into networks."""
