"""From a request to its answer: its places, its flights, its problem, and then an engine."""
