"""Text in, what was said out. `reader.read` is the pipeline; spellings and synonyms are data under words/."""
