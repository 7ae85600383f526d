"""A trip's weather, in words and as JSON."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby
from typing import Any

from circumnav._errors import counted, listed
from circumnav._model.seasons import Seasons, Weather
from circumnav._model.trip import Trip
from circumnav._writers.leg_columns import Cell
from circumnav._writers.summary import money_text

ABOUT_NORMAL_YEARS = "This weather is that of normal years, and not a forecast."


def weather_of(trip: Trip[Any]) -> Cell:
    """What to say after each of its legs."""
    by_leg = groupby(stays_of(trip), key=lambda stay: stay.leg)
    texts = {id(trip.legs[position]): weather_text(list(stays)) for position, stays in by_leg}
    return lambda leg: texts.get(id(leg))


def stays_of(trip: Trip[Any]) -> list[Weather]:
    """Those that have a night."""
    return [stay for stay in trip.seasons._stays if stay.nights] if trip.seasons else []


def weather_text(stays: Sequence[Weather]) -> str:
    """The mean daily high of some stays at one airport, and what is wrong with their nights."""
    high = _mean_high(stays)
    return "unknown" if high is None else ", ".join([f"{high}°", *_reasons(stays)])


def about_the_seasons(trip: Trip[Any]) -> Iterator[str]:
    seasons, stays = trip.seasons, stays_of(trip)
    if seasons is None or not stays:
        return
    nights = counted(sum(stay.nights for stay in stays), "night")
    verb = "are" if seasons.nights_out > 1 else "is"
    yield f"{seasons.nights_out or 'None'} of your {nights} {verb} out of season."
    if seasons.price is not None:
        yield from (_about_its_nights(stay) for stay in stays if stay.nights_out)
        yield from _about_the_gain(trip, seasons)
    if pinned := [stay.stop for stay in stays if stay.is_pinned and stay.bad_nights]:
        yield f"You chose the time for {listed(pinned)}, so the nights there do not count."
    if unknown := [stay.stop for stay in stays if stay.climate is None]:
        yield f"The weather of {listed(unknown)} is unknown, so it is never out of season."


def price_text(trip: Trip[Any]) -> str:
    """For a trip that follows the seasons."""
    assert trip.seasons is not None and trip.seasons.price is not None
    return _amount(trip.seasons.price, trip)


def seasons_json(seasons: Seasons) -> dict[str, Any]:
    climate = {
        str(airport): {"high": one.high, "rain": one.rain, "off_season": one.off_season}
        for airport, one in seasons.climate.items()
    }
    stays = [
        {
            "stop": stay.stop,
            "airport": stay.airport,
            "first_night": stay.first_night,
            "nights": stay.nights,
            "nights_out": stay.nights_out,
            "high": _mean_high([stay]),
            "reasons": _reasons([stay]),
        }
        for stay in seasons._stays
    ]
    return {
        "price": seasons.price,
        "nights_out": seasons.nights_out,
        "climate": climate,
        "stays": stays,
    }


def _mean_high(stays: Sequence[Weather]) -> int | None:
    highs = [one.climate.high[day.month - 1] for one in stays if one.climate for day in one.dates]
    return round(sum(highs) / len(highs)) if highs else None


def _reasons(stays: Sequence[Weather]) -> list[str]:
    return list(dict.fromkeys(why for stay in stays for why in stay.bad_nights.values()))


def _about_its_nights(stay: Weather) -> str:
    first, *_, last = [*stay.bad_nights] * 2
    when = f"on {first}" if first == last else f"from {first} to {last}"
    return f"{stay.stop}, {counted(stay.nights_out, 'night')} {when}: {listed(_reasons([stay]))}."


def _about_the_gain(trip: Trip[Any], seasons: Seasons) -> Iterator[str]:
    more, fewer = seasons._gain or (0, 0)
    if more or fewer:
        cost = f"{_amount(Decimal(more).copy_abs(), trip)} {'less' if more < 0 else 'more'}"
        nights = counted(abs(fewer), "more night" if fewer < 0 else "fewer night")
        yield f"Beside the trip without seasons: {cost}, and {nights} out of season."
    elif seasons._gain:
        yield "The trip without seasons is just as good."
    yield f"Each night out of season was counted as {price_text(trip)}."


def _amount(amount: int | Decimal, trip: Trip[Any]) -> str:
    if trip.measure == "distance":
        return f"{amount:,.0f} km" if amount >= 10 else f"{float(amount):.2g} km"
    return money_text(f"{Decimal(amount):,f}", trip.currency)
