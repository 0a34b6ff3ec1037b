"""One module for each format of models. The way in is `formats.models`."""
