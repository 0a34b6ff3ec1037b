"""The methods that make suites. Each builds the shared form, and lists no test."""
