"""Data that ships with Open Shop, installed as `openshop_resources`."""
