"""The decorators of compiled code, its cache, and the compiled steps that several methods share."""
