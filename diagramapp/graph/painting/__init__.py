"""Painting a picture with a QPainter, on screen or on paper. `sheet` puts the layers together."""
