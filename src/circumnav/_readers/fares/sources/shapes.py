"""Where the saved replies of fare services keep each part of an offer.

A path steps through fields with dots, and through every item of a list on its way. Of paths with
bars between them, the first that leads to something counts.
"""

from typing import NamedTuple


class Shape(NamedTuple):
    # From an offer. It has this shape if its first segment has an origin and a departure.
    segments: str
    # From a segment. Its times are local, even if they end in Z.
    origin: str
    destination: str
    departure: str
    arrival: str
    airline: str
    # From an offer, or else from the reply around it.
    fare: str
    currency: str = "currency"
    cabin: str = ""
    passengers: str = ""  # A list of them.
    journeys: str = ""  # A list, which has several for a return.
    is_return: str = ""  # Anything here marks a return.
    trip_type: str = ""  # So does `Round trip` here.
    # From a segment: landings on its way.
    stops: str = ""


SHAPES = {
    "Amadeus": Shape(
        segments="itineraries.segments",
        origin="departure.iataCode",
        destination="arrival.iataCode",
        departure="departure.at",
        arrival="arrival.at",
        airline="carrierCode",
        fare="price.grandTotal|price.total",
        currency="price.currency",
        cabin="travelerPricings.fareDetailsBySegment.cabin",
        passengers="travelerPricings",
        journeys="itineraries",
        stops="stops.iataCode",
    ),
    "Duffel": Shape(
        segments="slices.segments",
        origin="origin.iata_code",
        destination="destination.iata_code",
        departure="departing_at",
        arrival="arriving_at",
        airline="marketing_carrier.iata_code|operating_carrier.iata_code",
        fare="total_amount",
        currency="total_currency",
        cabin="slices.segments.passengers.cabin_class",
        passengers="passengers",
        journeys="slices",
        stops="stops.airport.iata_code",
    ),
    "Kiwi Tequila": Shape(
        segments="route",
        origin="flyFrom",
        destination="flyTo",
        departure="local_departure",
        arrival="local_arrival",
        airline="airline",
        fare="price",
        cabin="route.fare_category",
        is_return="route.return|nightsInDest",
    ),
    "Kiwi through RapidAPI": Shape(
        segments="sector.sectorSegments.segment|outbound.sectorSegments.segment",
        origin="source.station.code",
        destination="destination.station.code",
        departure="source.localTime",
        arrival="destination.localTime",
        airline="carrier.code",
        fare="price.amount",
        cabin="sector.sectorSegments.segment.cabinClass",
        is_return="inbound",
    ),
    "SerpApi": Shape(
        segments="flights",
        origin="departure_airport.id",
        destination="arrival_airport.id",
        departure="departure_airport.time",
        arrival="arrival_airport.time",
        airline="airline",
        fare="price",
        cabin="flights.travel_class",
        is_return="return_date",
        trip_type="type",
    ),
    "Ryanair": Shape(
        segments="outbound",
        origin="departureAirport.iataCode",
        destination="arrivalAirport.iataCode",
        departure="departureDate",
        arrival="arrivalDate",
        airline="",
        fare="outbound.price.value",
        currency="outbound.price.currencyCode",
        is_return="inbound",
    ),
    "fli": Shape(
        segments="legs|outbound.legs|segments.legs",
        origin="departure_airport.code|departure_airport",
        destination="arrival_airport.code|arrival_airport",
        departure="departure_time",
        arrival="arrival_time",
        airline="airline.code|airline_code|airline",
        fare="price",
        journeys="segments",
        is_return="return",
        trip_type="trip_type",
    ),
}
