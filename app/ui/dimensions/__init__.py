"""The Dimensions workspace."""
