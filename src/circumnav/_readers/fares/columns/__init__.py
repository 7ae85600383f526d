"""Which column plays which role, and whether the others matter."""
