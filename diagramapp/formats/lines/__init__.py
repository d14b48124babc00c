"""Finding the lines in a file's network, and selecting the trains of one of them."""
