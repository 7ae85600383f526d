"""Which airports a code or a name means, and where they are."""
