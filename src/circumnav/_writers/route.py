"""A contest trip as a plain table. It may have 200,000 rows, so no table library draws it."""

from circumnav._model.trip import Trip
from circumnav._writers.summary import totals

_HEADER = ("Leg", "From", "To", "Flight", "Heading", "Degrees", "Cost")


def route_text(trip: Trip[int]) -> str:
    rows = [
        (
            number,
            leg.origin,
            leg.destination,
            leg.flight,
            leg.direction,
            f"{leg.degrees:.2f}",
            leg.cost,
        )
        for number, leg in enumerate(trip.legs, 1)
    ]
    widths = [max(len(str(cell)) for cell in column) for column in zip(_HEADER, *rows, strict=True)]
    template = "  ".join(f"{{:>{width}}}" for width in widths)
    lines = [template.format(*row) for row in (_HEADER, *rows)]
    return "\n".join([*lines, "", f"Total: {', '.join(totals(trip))}"])
