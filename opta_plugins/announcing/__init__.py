"""From a payload to an alarm with its units, and on to words."""
