"""The outcomes of a run as one document, in each format."""
