"""Drawing a train graph, for the window and for export alike."""
