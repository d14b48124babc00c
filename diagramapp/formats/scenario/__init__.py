"""diagramapp's own file format."""
