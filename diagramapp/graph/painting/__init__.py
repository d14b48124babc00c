"""Painting a picture with a QPainter, on screen or on paper. `layout` puts the layers together."""
