"""The parts of benchmarks/fuzz.py: what is fed in, and to which parsers."""
