"""Small widgets and dialogs for every part of the window, in which a user's names stay plain text."""
