"""Why there is no trip, and what would give one."""
