"""Other processes: users' programs, hosts for their Python code, and workers. Internal."""
