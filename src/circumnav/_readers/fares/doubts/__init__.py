"""Whether a column that has no role could change the answer.

Its cells decide. A header can only explain them, as `flight number` explains a column of numbers,
or raise a doubt that they cannot show, as `adults` does.
"""
