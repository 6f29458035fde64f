"""Critical factors, modes and effective lengths."""
