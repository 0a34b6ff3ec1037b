"""Test vectors for tools in any language. Every expected value comes from `spec_ref`."""
