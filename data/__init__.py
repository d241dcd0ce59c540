"""What is stored: the catalogues and the audit log."""
