"""Find the cheapest trip around the world, exactly.

The names in `__all__` are the public API. Every module inside the package is private.
"""

__version__ = "0.1.0"

__all__ = [
    "Comparison",
    "Finding",
    "Flight",
    "InputError",
    "InputWarning",
    "Leg",
    "Network",
    "Place",
    "Row",
    "Trip",
    "Verdict",
    "cheapest_trip",
    "check_itinerary",
    "compare_trips",
    "direct_flights",
    "estimated_flights",
    "read_contest",
    "read_flights",
    "why_no_trip",
    "write_itinerary",
    "write_map",
]

TYPE_CHECKING = False  # Importing `typing` would slow every start.
if TYPE_CHECKING:
    from circumnav._api.comparing import compare_trips
    from circumnav._api.estimating import estimated_flights
    from circumnav._api.reading import check_itinerary, direct_flights, read_contest, read_flights
    from circumnav._api.searching import cheapest_trip, why_no_trip
    from circumnav._api.writing import write_itinerary, write_map
    from circumnav._errors import InputError, InputWarning
    from circumnav._globe.place import Place
    from circumnav._model.comparison import Comparison, Row
    from circumnav._model.network import Flight, Network
    from circumnav._model.trip import Leg, Trip
    from circumnav._model.verdict import Finding, Verdict
else:
    _MODULES = {
        "Comparison": "_model.comparison",
        "Finding": "_model.verdict",
        "Flight": "_model.network",
        "InputError": "_errors",
        "InputWarning": "_errors",
        "Leg": "_model.trip",
        "Network": "_model.network",
        "Place": "_globe.place",
        "Row": "_model.comparison",
        "Trip": "_model.trip",
        "Verdict": "_model.verdict",
        "cheapest_trip": "_api.searching",
        "check_itinerary": "_api.reading",
        "compare_trips": "_api.comparing",
        "direct_flights": "_api.reading",
        "estimated_flights": "_api.estimating",
        "read_contest": "_api.reading",
        "read_flights": "_api.reading",
        "why_no_trip": "_api.searching",
        "write_itinerary": "_api.writing",
        "write_map": "_api.writing",
    }

    def __getattr__(name: str) -> object:
        """Load the library on first use, so that the command does not pay for it."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
