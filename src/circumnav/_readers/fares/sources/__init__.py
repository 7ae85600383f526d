"""Files, folders and the replies of fare services, as tables."""
