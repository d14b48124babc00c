"""Rescheduling, and the engines behind it."""
