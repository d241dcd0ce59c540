"""The vendors' tables, the vocabulary of driven machines and the errata."""
