"""What the tests of places share."""

from circumnav._places import gazetteer


def all_entries(kind):
    return (gazetteer._entry(kind, row) for row in gazetteer._rows(kind))
