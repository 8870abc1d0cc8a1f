"""Finds and loads the plugins, and keeps a faulty one from harming the host."""
