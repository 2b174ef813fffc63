"""The layouts in which benchmark shops circulate."""
