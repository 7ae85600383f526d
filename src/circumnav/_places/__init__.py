"""Which airport or city a code or a name means, and where it is."""
