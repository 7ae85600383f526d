"""Tables of flights: fares, timetables and OpenFlights' routes."""
