"""What the public functions share: their arguments, notes and text. Internal."""
