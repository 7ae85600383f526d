"""The order of the stops, for long lists and for a calendar. docs/algorithms.md has the proof."""
