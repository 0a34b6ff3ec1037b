"""The dialects of suite and cover files. The way in is `formats.suites`."""
