"""Which train stands on which track of a station."""
