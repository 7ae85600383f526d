"""The parts of derive_places.py: one module for each section of the gazetteer."""
