"""Places that a person types: an itinerary to check, or a list to join by straight lines."""
