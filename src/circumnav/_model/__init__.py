"""What the stages hand to each other: a network, a request and a trip."""
