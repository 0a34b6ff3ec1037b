"""Test vectors for tools in any language."""
