"""Builds the test objects in assets/objects. Run `python -m scripts.objects`."""
