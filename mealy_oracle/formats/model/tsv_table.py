"""State tables with tabs."""

from functools import partial

from mealy_oracle.formats.model import csv_table

parse = csv_table.parse
render = partial(csv_table.render, separator="\t")
