"""Call names, labels and speech for OPTAs."""
