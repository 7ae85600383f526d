"""Every ticket that we know, by its name."""

from circumnav._model.verdict import TicketName
from circumnav._tickets import oneworld, star
from circumnav._tickets.rules import Ticket

TICKETS: dict[TicketName, Ticket] = {one.name: one for one in (oneworld.TICKET, star.TICKET)}
