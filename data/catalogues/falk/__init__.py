"""Falk's tables for the Steelflex grid coupling: products, service factors and engineering data."""
