"""Reading text. An exact address needs only `positions`. `choosing` leads to all the rest, on first use."""
