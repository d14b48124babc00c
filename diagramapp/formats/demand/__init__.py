"""Passenger demand: read from a table, or estimated from the service."""
