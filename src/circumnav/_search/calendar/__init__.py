"""Time on flights that go on any day: how long each takes, and when a trip may be where."""
