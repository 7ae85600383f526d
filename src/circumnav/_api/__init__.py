"""The public functions: each checks its arguments and joins a reader, a search or a writer.

The stages load on first use, so that a command pays only for those that it needs.
"""
