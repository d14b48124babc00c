"""Working out, from a realtime snapshot, where the trains are and in what order they can go on."""
