"""OuDia (.oud) and OuDiaSecond (.oud2) files."""
