"""A trip as SVG or GeoJSON."""
