"""Lower bounds on what a partial trip has left to pay."""
