"""What a workbook knows about a cell beyond its text."""


class Number(str):
    """A numeric cell, written with a decimal point. Its format may have shown a currency."""

    currency = ""
