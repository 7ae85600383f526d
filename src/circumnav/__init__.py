"""Find the cheapest trip around the world, exactly.

The names in `__all__` are the public API. Every module inside the package is private.
"""

__version__ = "0.1.0"

__all__ = [
    "Climate", "Comparison", "Finding", "Flight", "InputError", "InputWarning", "Leg", "Network",
    "Place", "Reading", "Result", "Row", "Seasons", "Stop", "Trip", "Verdict", "cheapest_trip",
    "check_itinerary", "compare", "compare_trips", "direct_flights", "estimated_flights", "plan",
    "read_contest", "read_flights", "why_no_trip", "write_itinerary", "write_map",
]  # fmt: skip

TYPE_CHECKING = False  # Importing `typing` would slow every start.
if TYPE_CHECKING:
    from circumnav._api.planning import cheapest_trip, compare, compare_trips, plan, why_no_trip
    from circumnav._api.reading import (
        check_itinerary,
        direct_flights,
        estimated_flights,
        read_contest,
        read_flights,
    )
    from circumnav._api.writing import write_itinerary, write_map
    from circumnav._errors import InputError, InputWarning
    from circumnav._globe.place import Place
    from circumnav._model.network import Flight, Network
    from circumnav._model.results import Comparison, Result, Row
    from circumnav._model.seasons import Climate, Seasons
    from circumnav._model.trip import Finding, Leg, Reading, Trip, Verdict
    from circumnav._request.arguments import Stop
else:
    # The modules above, the quickest to load first.
    _MODULES = (
        "_errors", "_globe.place", "_model.seasons", "_model.trip", "_model.results",
        "_request.arguments", "_model.network", "_api.writing", "_api.reading", "_api.planning",
    )  # fmt: skip

    def __getattr__(name: str) -> object:
        """Load the library on first use, so that the command does not pay for it."""
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from importlib import import_module

        modules = (import_module(f"{__name__}.{module}") for module in _MODULES)
        return next(getattr(module, name) for module in modules if hasattr(module, name))

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
