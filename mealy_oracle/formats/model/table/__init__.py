"""State tables: `grid` gives rows, `layout` the two axes, and `cells` what a cell says."""
