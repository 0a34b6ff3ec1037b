"""Judges other people's implementations. The public calls are in `mealy_oracle.testing`."""
