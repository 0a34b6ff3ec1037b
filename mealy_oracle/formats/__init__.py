"""Model and suite files. `models`, `suites` and `output` are the ways in; see docs/formats.md."""
