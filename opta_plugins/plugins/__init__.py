"""Loading plugins and calling them, so that one that is broken harms nobody."""
