"""Why there is no trip. Each option is dropped in turn, to see which one stands in the way.

`allowed` is " on the flights allowed" if the request rules some flights out, and else empty.
"""
