"""A reply's content, and its renderings as text, Block Kit and PDF. No arithmetic."""
