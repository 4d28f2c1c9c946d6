"""The Motion workspace."""
