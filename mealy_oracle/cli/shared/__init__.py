"""What the commands share: options, paths and printing."""
