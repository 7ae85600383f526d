"""Serve the page on this machine, and answer its questions in worker processes."""
