"""What the traveller asked, as one checked value, whether it came from Python, flags or a form."""
