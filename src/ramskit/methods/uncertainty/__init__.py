"""How far the figures spread when the uncertain values of a study are drawn."""
