"""Opening and saving the document, and keeping a copy of unsaved work."""
