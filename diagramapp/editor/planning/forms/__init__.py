"""The dialogs that add lines and trains."""
