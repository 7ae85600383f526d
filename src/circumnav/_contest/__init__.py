"""Tools for contestants: the one-file submission, and tests for other solutions."""
