"""The web page. It asks `answering.answer`, through our server or inside the browser."""
