"""Builds, packages and starts the Jostle toolkit and its Jupyter kernel."""
