"""The fast engine. It reads no files and prints nothing."""
