"""The Quaternions workspace."""
