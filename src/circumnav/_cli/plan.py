"""Plan the best trip around the world: through a wish list, or on a table of fares or routes."""

from argparse import ArgumentParser, Namespace

from circumnav._api.planning import plan
from circumnav._cli import outputs, request_flags, travel
from circumnav._cli.messages import as_flag
from circumnav._cli.progress import terminal_progress
from circumnav._cli.request_flags import add_flags, arguments_of, may_be_pinned
from circumnav._errors import note
from circumnav._messages import spelled
from circumnav._request.options import PLANNING
from circumnav._writers.summary import headline

EXAMPLES = """a table of fares, in which the date is optional:
  from,to,date,fare
  LHR,SIN,2027-03-01,500
  SIN,LAX,2027-03-10,400

examples:
  circumnav plan London --via "Tokyo,Sydney,Lima,Cape Town" --routes --map trip.svg
  circumnav plan London --via "Thailand,Laos,Vietnam,Australia:60" --routes --overland 800
  circumnav plan London --via "Japan,Sydney,Peru" --worksheet fares.csv
  circumnav plan London --via "Bali:10,Fiji,USA" --depart 2027-03-01 --stay 5 --output trip.ics
  circumnav plan London --via "Nepal@Oct,Sydney@2027-12-31,Rio@last" --length "6 months"
  circumnav plan London --via "India,Bali,Fiji,Peru" --depart 2027-07 --stay 21 --seasons
  circumnav plan LHR --flights fares.csv --via SYD:5-7,BKK//SIN --max-days 30
  circumnav plan WAW --flights fares.xlsx --where cabin=economy --direction east
  circumnav plan LHR --flights searches --flights offers.json --currency GBP
  circumnav plan LHR --flights routes.dat --airports airports.dat --airlines BA,QF,AA
  circumnav plan London --via "Tokyo,Sydney,Lima,Cape Town" --ticket oneworld

Exit status: 0 with a trip, 1 with none, 2 for bad input."""

corrected = request_flags.corrected


def add_arguments(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s HOME [--via A,B] [options]"
    add_flags(parser, PLANNING)
    travel.add_arguments(parser)


def run(options: Namespace) -> int:
    with terminal_progress():
        result = plan(options.home, **arguments_of(options))
    for message in result.notes:
        note(message)
    if result.trip:
        travel.show(result.trip, headline(result.trip), options, result._shown)
        return 0

    assert result.reason is not None
    outputs.write(options, None)
    if options.json:
        from circumnav._writers.json_text import no_trip_json

        print(no_trip_json(spelled(result.reason, as_flag)))
        if may_be_pinned(options):
            note("no trip: " + result.reason)
    else:
        travel.say_no_trip(result.reason, result.places, result._advice)
    return 1
