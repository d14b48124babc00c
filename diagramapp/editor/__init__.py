"""The window: its document, background work, gestures and panels."""
