"""The Orient workspace."""
