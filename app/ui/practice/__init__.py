"""The Practice workspace."""
